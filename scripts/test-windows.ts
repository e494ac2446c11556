// Runs test/windows in Windows' own Node under Wine. Arguments go to Mocha.
import { build } from 'esbuild';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject, main } from './lib/project.js';
import { installWindowsNode, onDriveZ, Wine } from './lib/wine.js';

const SUITE = inProject('test', 'windows');

/** tsx would need the Windows build of esbuild. */
async function bundleSuite(outfile: string): Promise<void> {
  const files = readdirSync(SUITE).filter((file) => file.endsWith('.test.ts'));
  const finderOfRoot = pathToFileURL(inProject('scripts', 'lib', 'project.ts'));
  await build({
    stdin: { contents: files.map((file) => `require('./${file}');`).join('\n'), resolveDir: SUITE },
    define: { 'import.meta.url': JSON.stringify(`file:///${onDriveZ(finderOfRoot.pathname)}`) },
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
}

await main(async () => {
  const node = installWindowsNode();
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'ruby-regex-wine-'));
  const wine = new Wine(scratch);
  process.once('exit', () => {
    wine.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

  await Promise.all([wine.start(), bundleSuite(path.join(scratch, 'suite.cjs'))]);
  const mocha = onDriveZ(inProject('node_modules', 'mocha', 'bin', 'mocha.js'));
  const options = ['--no-config', '--timeout=120000', '--forbid-only', '--fail-zero', '--exit'];
  const { hasPassed, output } = await wine.run(node, mocha, ...options, ...process.argv.slice(2), 'suite.cjs');
  console.log(output);
  if (!hasPassed) throw new Error("The tests failed in Windows' Node.");
});
