// Bundles the benchmark before running it, because tsx adds a cost to every closure that the product does not have.
import { build } from 'esbuild';
import { inProject, main, run } from './lib/project.js';

await main(async () => {
  // The scripts find the project two folders above themselves.
  const outfile = inProject('.vscode-test', 'bench', 'bench.mjs');
  const entryPoints = [inProject('scripts', 'bench', 'main.ts')];
  await build({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  run(process.execPath, [outfile, ...process.argv.slice(2)]);
});
