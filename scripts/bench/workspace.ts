import { runInHost } from '../lib/host-script.js';
import { runCheck } from './check.js';
import { inTurns, limitRow, median, percentile, ratioRow, type Row } from './measure.js';
import { largeProject } from './project.js';

/** Activates, checks the workspace, then types and hovers in the file with the most regexes, while a timer looks on. */
const WORK = `
  const longestHoldIn = async (work) => {
    let [last, longest] = [performance.now(), 0];
    const timer = setInterval(() => ([last, longest] = [performance.now(), Math.max(longest, performance.now() - last)]), 1);
    await work();
    await pause(10);
    clearInterval(timer);
    return longest;
  };
  const { executeCommand } = vscode.commands;
  await pause(10000);
  const result = { hovers: [], idle: await longestHoldIn(() => pause(5000)) };
  result.activation = await longestHoldIn(() => vscode.extensions.getExtension('ruby-regex.ruby-regex').activate());
  result.work = await longestHoldIn(async () => {
    const started = performance.now();
    await executeCommand('rubyRegex.checkWorkspace');
    result.check = performance.now() - started;
    const root = vscode.workspace.workspaceFolders[0].uri;
    const editor = await vscode.window.showTextDocument(vscode.Uri.joinPath(root, '1/usr/lib/ruby/3.1.0/rdoc/markdown.rb'));
    const { document } = editor;
    for (const key of '/(a+)+b/;') {
      await editor.edit((edit) => edit.insert(document.lineAt(document.lineCount - 1).range.end, key));
      await pause(300);
    }
    for (const { index } of [...document.getText().matchAll(/scan\\(\\//g)].slice(0, 100)) {
      const asked = performance.now();
      await executeCommand('vscode.executeHoverProvider', document.uri, document.positionAt(index + 6));
      result.hovers.push(performance.now() - asked);
    }
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
  return result;`;

type Run = Record<'idle' | 'activation' | 'work' | 'check', number> & { hovers: number[] };

export async function benchWorkspace(): Promise<Row[]> {
  const folder = largeProject();
  const [runs, commands] = [[] as Run[], [] as number[]];
  while (runs.length < 3) {
    commands.push(...(await inTurns(1, { command: () => runCheck(folder) })).command);
    runs.push(await runInHost<Run>(folder, WORK));
  }
  const of = (name: Exclude<keyof Run, 'hovers'>): number => median(runs.map((run) => run[name]));
  const hovers = runs.flatMap((run) => run.hovers);
  return [
    ratioRow('Check Workspace, from a cold server', of('check'), 'the command', median(commands), 2),
    limitRow('Longest hold of the extension host, on activation', of('activation'), 'while idle', of('idle'), 50),
    limitRow('The same, while checking, typing and hovering', of('work'), 'while idle', of('idle'), 50),
    limitRow(
      'A hover through the editor and the server, 95th percentile',
      percentile(hovers, 0.95),
      'median',
      median(hovers),
      50,
    ),
  ];
}
