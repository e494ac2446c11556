// Runs test/extension in a real extension host. Arguments narrow it to the files whose names hold them.
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runInCodeServer } from './lib/extension-host.js';
import { inProject, main, ROOT } from './lib/project.js';
import { writeSettings } from './lib/workbench.js';

const SUITE = inProject('test', 'extension');

async function bundleSuite(scratch: string): Promise<string> {
  const filters = process.argv.slice(2);
  const files = readdirSync(SUITE).filter(
    (file) => file.endsWith('.test.ts') && (filters.length === 0 || filters.some((part) => file.includes(part))),
  );
  const contents = `exports.run = () => require('./support/run.ts').run(() => { ${files.map((file) => `require('./${file}');`).join(' ')} });`;
  const outfile = path.join(scratch, 'suite.cjs');
  await build({
    stdin: { contents, resolveDir: SUITE },
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    logLevel: 'error',
  });
  return outfile;
}

/** Desktop VS Code needs a display, and a download unless VSCODE_EXECUTABLE names one. */
async function findDesktop(): Promise<string | undefined> {
  const isLinux = process.platform === 'linux';
  if (isLinux && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  try {
    return process.env.VSCODE_EXECUTABLE ?? (await downloadAndUnzipVSCode({ timeout: 10_000 }));
  } catch (cause) {
    if (isLinux) return undefined;
    throw new Error('VS Code cannot be downloaded. Set VSCODE_EXECUTABLE to the program of an installed one.', {
      cause,
    });
  }
}

await main(async () => {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'ruby-regex-suite-'));
  const [workspace, profile] = [path.join(scratch, 'workspace'), path.join(scratch, 'profile')];
  // VS Code reports success when the extension host dies mid-run, so the suite leaves a mark when it passes.
  const env = { RUBY_REGEX_PASSED_MARK: path.join(scratch, 'passed') };
  try {
    mkdirSync(workspace);
    const extensionTestsPath = await bundleSuite(scratch);
    const vscodeExecutablePath = await findDesktop();
    console.log(`Extension host: ${vscodeExecutablePath ? 'desktop VS Code' : 'code-server'}`);
    if (vscodeExecutablePath) {
      writeSettings(profile);
      const launchArgs = [workspace, '--disable-extensions', `--user-data-dir=${profile}`];
      await runTests({
        vscodeExecutablePath,
        extensionDevelopmentPath: ROOT,
        extensionTestsPath,
        extensionTestsEnv: env,
        launchArgs,
      });
    } else {
      await runInCodeServer({ workspace, extensionDevelopmentPath: ROOT, extensionTestsPath, env });
    }
    if (!existsSync(env.RUBY_REGEX_PASSED_MARK)) throw new Error('The extension host suite failed, or did not finish.');
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
