// Opens VS Code on examples/ with the extension loaded.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { buildBundles } from './lib/bundles.js';
import { installCodeServer, startCodeServer } from './lib/code-server.js';
import { findProgram, inProject, main, ROOT, run } from './lib/project.js';
import { buildVsix } from './lib/vsix.js';
import { writeSettings } from './lib/workbench.js';

const EXAMPLES = inProject('examples');
const TOUR = path.join(EXAMPLES, 'tour.rb');

async function openOwnEditor(code: string): Promise<void> {
  await buildBundles();
  run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES, TOUR]);
}

async function serveEditor(): Promise<void> {
  console.log('There is no `code` on the PATH, so VS Code will be served to your browser.');
  installCodeServer();
  const profile = inProject('.vscode-test', 'start');
  if (!existsSync(profile)) writeSettings(path.join(profile, 'data'));
  const password = randomBytes(12).toString('base64url');
  const args = ['--disable-workspace-trust', EXAMPLES];
  const server = await startCodeServer({
    profile,
    vsix: await buildVsix(),
    password,
    args,
    env: { HOME: process.env.HOME },
  });
  console.log(`\nOpen      ${server.url.href}\nPassword  ${password}\n\nThen open tour.rb. Press Ctrl+C to stop.`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(0));
  await once(server.process, 'exit');
}

await main(() => {
  const code = findProgram('code');
  return code ? openOwnEditor(code) : serveEditor();
});
