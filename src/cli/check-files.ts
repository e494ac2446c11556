import os from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Severities } from '../service/configuration.js';
import { diagnose, unreadableFile } from '../service/diagnose.js';
import { languageOfPath, UnreadableCode, type Analyzer, type RubyDocument } from '../service/document.js';
import { fixAll } from '../service/fixes/fix-all.js';
import { Lines } from '../service/lines.js';
import type { RubyVersion } from '../service/project-ruby.js';
import { loadAnalyzer } from './assets.js';
import { rewriteFile } from './fix-file.js';
import type { FileReport } from './formats/report.js';
import { readSource } from './read-file.js';

export interface Job {
  file: string;
  ruby: RubyVersion;
  severities: Severities;
  fix: boolean;
}

/** A report as it travels between threads. */
type Outcome = Omit<FileReport, 'lines'> & { text: string };

/** The jobs of a run, and a counter in shared memory that says which is next. */
interface Queue {
  jobs: readonly Job[];
  next: Int32Array;
}

/** Below this many files for each, a thread costs more than it saves. */
const FILES_FOR_A_THREAD = 300;
const MOST_THREADS = 6;
/** Syntax trees die young, so a large nursery spares most of the collecting. The stack is that of the main thread. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 192, stackSizeMb: 1 };

export async function checkFiles(jobs: readonly Job[]): Promise<FileReport[]> {
  const queue = { jobs, next: new Int32Array(new SharedArrayBuffer(4)) };
  // Two names of one file must not be fixed at the same time.
  const threads = jobs[0]?.fix
    ? 0
    : Math.min(os.availableParallelism(), MOST_THREADS, Math.floor(jobs.length / FILES_FOR_A_THREAD));
  const shares = await Promise.all(
    threads > 1 ? Array.from({ length: threads }, () => inThread(queue)) : [workThrough(queue)],
  );
  return shares
    .flat()
    .sort(([a], [b]) => a - b)
    .map(([, { text, ...report }]) => ({ ...report, lines: new Lines(text) }));
}

function inThread(queue: Queue): Promise<[number, Outcome][]> {
  return new Promise((resolve, reject) => {
    new Worker(__filename, { workerData: queue, resourceLimits: THREAD_LIMITS })
      .once('message', resolve)
      .once('error', reject);
  });
}

/** What the command does when it is started as one of those threads. */
export async function serveAsThread(): Promise<void> {
  parentPort?.postMessage(await workThrough(workerData as Queue));
}

async function workThrough({ jobs, next }: Queue): Promise<[number, Outcome][]> {
  const analyzer = await loadAnalyzer();
  const outcomes: [number, Outcome][] = [];
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const job = jobs[index];
    if (!job) return outcomes;
    outcomes.push([index, checkFile(analyzer, job)]);
  }
}

function checkFile(analyzer: Analyzer, job: Job): Outcome {
  const { file, ruby, severities } = job;
  try {
    const original = analyzer.analyze(readSource(file).text, { language: languageOfPath(file), ruby });
    const { document, ...fixing } = job.fix ? fixFile(original, job) : { document: original };
    const regexes = document.regexes.map(({ kind, source, flags, span }) => ({ kind, source, flags, span }));
    const diagnostics = diagnose(document, { severities }).map(({ rule, severity, message, span }) => ({
      rule,
      severity,
      message,
      span,
    }));
    return {
      path: file,
      text: regexes.length + diagnostics.length > 0 ? document.text : '',
      regexes,
      diagnostics,
      ...fixing,
    };
  } catch (error) {
    if (!(error instanceof UnreadableCode)) throw error;
    return { path: file, text: '', regexes: [], diagnostics: unreadableFile(error.message, severities) };
  }
}

function fixFile(
  original: RubyDocument,
  { file, severities }: Job,
): { document: RubyDocument } & Pick<FileReport, 'fixed' | 'fixFailure'> {
  const { document, count } = fixAll(original, { severities });
  try {
    if (count > 0) rewriteFile(file, original.text, document.text);
    return { document, fixed: count };
  } catch (error) {
    return { document: original, fixFailure: (error as Error).message };
  }
}
