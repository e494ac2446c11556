// Builds dist/. With --types it also writes the library's type declarations, which takes longer.
import { buildBundles } from './lib/bundles.js';
import { main } from './lib/project.js';
import { buildTypes } from './lib/types.js';

await main(async () => {
  await buildBundles();
  if (process.argv.includes('--types')) buildTypes();
});
