import { readFileSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../test/support/user.js';
import { runInCodeServer } from './extension-host.js';
import { VSIX } from './project.js';

const EMPTY_EXTENSION = {
  name: 'empty',
  publisher: 'bench',
  version: '1.0.0',
  engines: { vscode: '^1.0.0' },
  main: 'empty.js',
  activationEvents: [],
};

/**
 * Runs the body of an async function in a new window that has the package and `bench.empty`, and gives its result.
 * The body has `vscode`, `pause`, and `serverAnswer`, which waits for the activated extension's server.
 */
export async function runInHost<Result>(workspace: string, body: string): Promise<Result> {
  const folder = folderWith({
    'package.json': JSON.stringify(EMPTY_EXTENSION),
    'empty.js': 'exports.activate = () => {};',
    'run.js': `const vscode = require('vscode');
      const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
      const serverAnswer = async () => {
        const { uri } = await vscode.workspace.openTextDocument({ language: 'ruby', content: '/a+/' });
        const hovers = await vscode.commands.executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(0, 2));
        if (hovers.length === 0) throw new Error('The server gave no hover.');
      };
      const work = async () => {${body}};
      exports.run = async () => require('fs').writeFileSync(__dirname + '/result.json', JSON.stringify(await work()));`,
  });
  await runInCodeServer({
    workspace,
    vsix: VSIX,
    extensionDevelopmentPath: folder,
    extensionTestsPath: path.join(folder, 'run.js'),
  });
  return JSON.parse(readFileSync(path.join(folder, 'result.json'), 'utf8')) as Result;
}
