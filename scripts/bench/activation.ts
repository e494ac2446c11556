import { folderWith } from '../../test/support/user.js';
import { runInHost } from '../lib/host-script.js';
import { duration, limitRow, median, WINDOWS, type Row } from './measure.js';

/** Activates an extension that does nothing and then ours, in a window that has settled. */
const ACTIVATION = `
  const measure = async (id, untilUsable) => {
    await pause(5000);
    const [memory, started] = [process.memoryUsage.rss(), performance.now()];
    await vscode.extensions.getExtension(id).activate();
    const time = performance.now() - started;
    await untilUsable?.();
    return { time, usable: performance.now() - started, megabytes: (process.memoryUsage.rss() - memory) / 1e6 };
  };
  const result = { empty: await measure('bench.empty'), ours: await measure('ruby-regex.ruby-regex', serverAnswer) };
  return { ...result, workers: process.report.getReport().workers.length };`;

type Cost = { time: number; usable: number; megabytes: number };
type Activation = { empty: Cost; ours: Cost; workers: number };

export async function benchActivation(): Promise<Row[]> {
  const runs: Activation[] = [];
  while (runs.length < WINDOWS) runs.push(await runInHost<Activation>(folderWith({}), ACTIVATION));
  const [empty, ours] = (['empty', 'ours'] as const).map((name) => ({
    time: median(runs.map((run) => run[name].time)),
    usable: median(runs.map((run) => run[name].usable)),
    megabytes: median(runs.map((run) => run[name].megabytes)),
  })) as [Cost, Cost];
  const workers = Math.max(...runs.map((run) => run.workers));
  return [
    limitRow(
      `Activation, beyond what any extension takes (a first hover comes after ${duration(ours.usable)})`,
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
