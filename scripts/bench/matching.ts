import { execFileSync } from 'node:child_process';
import type { Request } from '../../src/ruby/protocol.js';
import { nodeWorkers } from '../../src/ruby/spawn.node.js';
import { WorkerRunner } from '../../src/ruby/worker-runner.js';
import { inProject } from '../lib/project.js';
import { requireProgram } from '../lib/system-programs.js';
import { median, ratioRow, timed, type Row } from './measure.js';

export const LOG_PATTERN = String.raw`(?<user>\w+)@(?<host>[a-z.]+)`;

export function logText(bytes: number, word = 'served'): string {
  const line = `2026-12-20 12:00:01 INFO ${word} a request from ada@example.org in 12 ms, and all went well for once today\n`;
  return line.repeat(Math.floor(bytes / Buffer.byteLength(line)));
}

/** MatchData#offset counts from the start of the text each time, so this keeps a running count, as a careful script would. */
const NATIVE = String.raw`
  text, re = $stdin.read.force_encoding("UTF-8"), Regexp.new(ARGV[0])
  require "strscan"
  times = Array.new(7) do
    started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
    found = []
    scanner, characters = StringScanner.new(text), 0
    while (passed = scanner.scan_until(re))
      characters += passed.size
      match = re.match(scanner.matched)
      found << Array.new(match.size) { |group| match.offset(group).map { _1 + characters - match[0].size } }
    end
    Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
  end
  print times.sort[3] * 1000`;

const request = (text: string): Request => ({
  source: LOG_PATTERN,
  flags: '',
  text,
  query: { view: 'matches' },
  timeout: 600_000,
});
const rest = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function benchMatching(): Promise<Row[]> {
  const ruby = requireProgram(['ruby'], 'ruby', 'as the baseline');
  const runner = new WorkerRunner(nodeWorkers(inProject('dist')));
  const time = async (text: string): Promise<number> => {
    const times: number[] = [];
    for (let round = 0; round < 7; round++)
      times.push(await rest(300).then(() => timed(() => runner.run(request(text)))));
    return median(times);
  };
  const rows: Row[] = [];
  for (const [kind, word] of [
    ['ASCII', 'served'],
    ['non-ASCII', 'servé'],
  ]) {
    const text = logText(1e6, word);
    const [one, ten] = [await time(text), await time(logText(1e7, word))];
    const native = Number(execFileSync(ruby, ['-e', NATIVE, LOG_PATTERN], { input: text }));
    rows.push(
      ratioRow(`All matches with offsets, 1 MB ${kind}`, one, 'native Ruby', native, 3),
      ratioRow(`The same, 10 MB ${kind}`, ten, '1 MB', one, 12),
    );
  }
  runner.dispose();
  return rows;
}

/** Run this in a process that has done nothing else, since it reads that process's resident memory. */
export async function benchWorkerMemory(): Promise<Row[]> {
  const resident = (): number => Math.round(process.memoryUsage.rss() / 1e6);
  const before = resident();
  const runner = new WorkerRunner(nodeWorkers(inProject('dist')), 3000);
  const added: number[] = [];
  for (let run = 1; run <= 10_000; run++) {
    await runner.run({ ...request(logText(2000)), source: run % 10 === 0 ? '(' : `${LOG_PATTERN}|x{${run % 90}}y` });
    if (run % 1000 === 0) added.push(resident() - before);
  }
  await rest(6000);
  const [first = NaN, last = NaN, most] = [added[0], added.at(-1), Math.max(...added)];
  const idle = resident() - before;
  const ours = `${first} MB after 1,000 runs, ${last} MB after 10,000, ${idle} MB once idle`;
  return [
    {
      work: 'Ruby worker',
      ours,
      baseline: `the process before: ${before} MB`,
      target: 'under 200 MB, flat, released',
      met: most < 200 && last < first * 1.15 && idle < last / 2,
    },
  ];
}
