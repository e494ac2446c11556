import { createVSIX } from '@vscode/vsce';
import { statSync } from 'node:fs';
import { buildBundles } from './bundles.js';
import { ROOT, VSIX } from './project.js';

const MOST_MEGABYTES = 13;

export async function buildVsix(): Promise<string> {
  await buildBundles();
  await createVSIX({
    cwd: ROOT,
    packagePath: VSIX,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const megabytes = statSync(VSIX).size / 1e6;
  if (megabytes > MOST_MEGABYTES)
    throw new Error(`The package is ${megabytes.toFixed(1)} MB, and may be at most ${MOST_MEGABYTES} MB.`);
  return VSIX;
}
