import { runInHost } from '../lib/host-script.js';
import { runCheck } from './check.js';
import { inTurns, limitRow, median, percentile, ratioRow, type Row } from './measure.js';
import { largeProject } from './project.js';

/**
 * Activates, checks the workspace, then types and hovers in the file with the most regexes. A profiler tells whose code
 * holds the host: a hold is a run of samples, and a garbage collection counts for whoever it interrupts.
 */
const WORK = `
  const inspector = new (require('inspector/promises').Session)();
  inspector.connect();
  await inspector.post('Profiler.enable');
  const longestHoldsIn = async (work) => {
    await inspector.post('Profiler.start');
    await pause(100);
    await work();
    const { nodes, samples, timeDeltas } = (await inspector.post('Profiler.stop')).profile;
    const ourFolder = vscode.extensions.getExtension('ruby-regex.ruby-regex').extensionPath;
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const owners = new Map();
    const assign = ({ id, callFrame: { url, functionName }, children = [] }, callers) => {
      const owner = url.includes(ourFolder) ? 'ours' : /^\\((idle|program|garbage)/.test(functionName) ? functionName : callers;
      owners.set(id, owner);
      for (const child of children) assign(byId.get(child), owner);
    };
    assign(nodes[0], 'others');
    const longest = { ours: 0, others: 0 };
    let [holder, held] = ['', 0];
    // The first samples are the profiler's own start.
    for (let at = samples.findIndex((id) => owners.get(id) === '(idle)'); at < samples.length; at++) {
      const owner = owners.get(samples[at]) === '(garbage collector)' ? holder : owners.get(samples[at]);
      held = (owner === holder ? held : 0) + (timeDeltas[at + 1] ?? 0) / 1000;
      holder = owner;
      if (owner in longest) longest[owner] = Math.max(longest[owner], held);
    }
    return longest;
  };
  const { executeCommand } = vscode.commands;
  await pause(10000);
  const result = { hovers: [], emptyHovers: [] };
  result.activation = await longestHoldsIn(async () => {
    await vscode.extensions.getExtension('ruby-regex.ruby-regex').activate();
    await serverAnswer();
  });
  result.work = await longestHoldsIn(async () => {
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
      for (const [times, offset] of [[result.hovers, index + 6], [result.emptyHovers, index + 1]]) {
        const asked = performance.now();
        await executeCommand('vscode.executeHoverProvider', document.uri, document.positionAt(offset));
        times.push(performance.now() - asked);
      }
    }
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
  return result;`;

type Holds = Record<'ours' | 'others', number>;
type Run = Record<'activation' | 'work', Holds> & Record<'hovers' | 'emptyHovers', number[]> & { check: number };

export async function benchWorkspace(): Promise<Row[]> {
  const folder = largeProject();
  const [runs, commands] = [[] as Run[], [] as number[]];
  while (runs.length < 3) {
    commands.push(...(await inTurns(1, { command: () => runCheck(folder) })).command);
    runs.push(await runInHost<Run>(folder, WORK));
  }
  const holdRow = (work: string, name: 'activation' | 'work'): Row => {
    const of = (whose: keyof Holds): number => median(runs.map((run) => run[name][whose]));
    return limitRow(work, of('ours'), "the editor's own", of('others'), 50);
  };
  const slowOf = (name: 'hovers' | 'emptyHovers'): number =>
    percentile(
      runs.flatMap((run) => run[name]),
      0.95,
    );
  return [
    ratioRow(
      'Check Workspace, from a cold server',
      median(runs.map((run) => run.check)),
      'the command',
      median(commands),
      2,
    ),
    holdRow('Our longest hold of the extension host, on activation', 'activation'),
    holdRow('The same, while checking, typing and hovering', 'work'),
    limitRow(
      'A hover through the editor and the server, 95th percentile',
      slowOf('hovers'),
      'where there is no regex',
      slowOf('emptyHovers'),
      50,
    ),
  ];
}
