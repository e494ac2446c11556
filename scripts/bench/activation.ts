import { readFileSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../test/support/user.js';
import { runInCodeServer } from '../lib/extension-host.js';
import { VSIX } from '../lib/project.js';
import { limitRow, median, WINDOWS, type Row } from './measure.js';

/** Activates an extension that does nothing and then ours, in a window that has settled. */
const ACTIVATION = `
  const vscode = require('vscode');
  const measure = async (id) => {
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const [memory, started] = [process.memoryUsage.rss(), performance.now()];
    await vscode.extensions.getExtension(id).activate();
    return { time: performance.now() - started, megabytes: (process.memoryUsage.rss() - memory) / 1e6 };
  };
  exports.run = async () => {
    const result = { empty: await measure('bench.empty'), ours: await measure('ruby-regex.ruby-regex') };
    result.workers = process.report.getReport().workers.length;
    require('fs').writeFileSync(__dirname + '/result.json', JSON.stringify(result));
  };`;

type Cost = { time: number; megabytes: number };
type Activation = { empty: Cost; ours: Cost; workers: number };

async function activateOnce(): Promise<Activation> {
  const manifest = {
    name: 'empty',
    publisher: 'bench',
    version: '1.0.0',
    engines: { vscode: '^1.0.0' },
    main: 'empty.js',
    activationEvents: [],
  };
  const folder = folderWith({
    'package.json': JSON.stringify(manifest),
    'empty.js': 'exports.activate = () => {};',
    'run.js': ACTIVATION,
  });
  await runInCodeServer({
    workspace: folderWith({}),
    vsix: VSIX,
    extensionDevelopmentPath: folder,
    extensionTestsPath: path.join(folder, 'run.js'),
  });
  return JSON.parse(readFileSync(path.join(folder, 'result.json'), 'utf8')) as Activation;
}

export async function benchActivation(): Promise<Row[]> {
  const runs: Activation[] = [];
  while (runs.length < WINDOWS) runs.push(await activateOnce());
  const [empty, ours] = (['empty', 'ours'] as const).map((name) => ({
    time: median(runs.map((run) => run[name].time)),
    megabytes: median(runs.map((run) => run[name].megabytes)),
  })) as [Cost, Cost];
  const workers = Math.max(...runs.map((run) => run.workers));
  return [
    limitRow(
      'Activation, beyond what any extension takes',
      ours.time - empty.time,
      'an empty extension',
      empty.time,
      100,
    ),
    {
      work: 'Activation, memory added',
      ours: `${ours.megabytes.toFixed(0)} MB, ${workers} workers`,
      baseline: `an empty extension: ${empty.megabytes.toFixed(0)} MB`,
      target: 'under 30 MB, no Ruby',
      met: ours.megabytes < 30 && workers === 0,
    },
  ];
}
