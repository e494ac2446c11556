import { setFlagsFromString } from 'node:v8';
import type { Workspace } from '../project/workspace.js';
import type { Severity } from '../service/diagnose.js';
import { loadAnalyzer } from './assets.js';
import { coverageOf, noteStaleEntries, writeBaseline } from './baselines.js';
import { checkFile, type Job } from './check-file.js';
import { choiceOf, Failure, readArguments, RUBY_HELP, rubyOption, type Command } from './command.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import type { FileReport } from './formats/report.js';
import { sarif } from './formats/sarif.js';
import { text } from './formats/text.js';
import { ProgressLine } from './progress-line.js';
import { ReadAhead } from './read-ahead.js';
import { findTargets, type Target } from './targets.js';
import { printable } from './terminal.js';
import { openWorkspace } from './workspace.js';

const FORMATS = { text, json, sarif, github };
const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[];
const FAIL_LEVELS: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

export const check: Command = {
  name: 'check',
  summary: 'Report the faults in the regexes of Ruby and ERB files',
  usage: 'check [PATH…] [OPTIONS]',
  help: `  PATH                A file, a folder or a glob. The default is the current folder.
                      In a folder, what git ignores and installed gems are skipped.
  --format NAME       ${FORMAT_NAMES.join(', ')}. The default is text.
  --ruby VERSION      ${RUBY_HELP}
  --fix               Apply the fixes that keep the meaning, and report what is left.
  --audit             Report every slow pattern, also where that seldom matters.
  --fail-level LEVEL  The least of ${FAIL_LEVELS.join(', ')} that gives status 1. The default is warning.
  --hints             Show hints in the text report too.
  --write-baseline    Record the findings, so that later runs report only new ones.

Severities and "exclude" come from the .ruby-regex.json files of a file's folder and those above.`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      format: { type: 'string', default: 'text' },
      ruby: { type: 'string' },
      fix: { type: 'boolean', default: false },
      audit: { type: 'boolean', default: false },
      'fail-level': { type: 'string', default: 'warning' },
      hints: { type: 'boolean', default: false },
      'write-baseline': { type: 'boolean', default: false },
    });
    const format = FORMATS[choiceOf('--format', values.format, FORMAT_NAMES)];
    const failLevel = choiceOf('--fail-level', values['fail-level'], FAIL_LEVELS);
    const preferences = { ruby: rubyOption(values.ruby), audit: values.audit };
    const paths = positionals.length > 0 ? positionals : ['.'];

    favourShortRuns();
    const workspace = openWorkspace(await loadAnalyzer(), paths, preferences);
    const targets = await findTargets(workspace, paths);
    const reports = await checkAll(workspace, targets, {
      fix: values.fix,
      isBaselineNeeded: !values['write-baseline'],
    });
    const coverages = await coverageOf(workspace, paths, reports);
    if (values['write-baseline']) coverages.forEach(writeBaseline);
    else {
      const output = format(reports, { hints: values.hints || failLevel === 'hint' });
      if (output) console.log(output);
      coverages.forEach(noteStaleEntries);
    }

    const unwritten = reports.flatMap(({ path, fixFailure }) =>
      fixFailure ? printable(`${path} is not fixed. ${fixFailure}`) : [],
    );
    if (unwritten.length > 0) throw new Failure(unwritten.join('\n'));
    const failing = values['write-baseline'] ? [] : FAIL_LEVELS.slice(0, FAIL_LEVELS.indexOf(failLevel) + 1);
    return reports.some(({ diagnostics }) => diagnostics.some(({ severity }) => failing.includes(severity))) ? 1 : 0;
  },
};

async function checkAll(
  workspace: Workspace,
  targets: readonly Target[],
  { fix, isBaselineNeeded }: { fix: boolean; isBaselineNeeded: boolean },
): Promise<FileReport[]> {
  // A fix could change a file that has been read already under another name.
  const ahead = fix ? undefined : ReadAhead.start(targets.map(({ location }) => location));
  const progress = new ProgressLine();
  try {
    // All settings are read first, so that a fault in them stops the run before any file is changed.
    const jobs: Job[] = [];
    for (const target of targets) jobs.push(await jobFor(workspace, target, isBaselineNeeded));
    for (const project of new Set(jobs.map((job) => job.project)))
      await workspace.index(project, undefined, (done, total) => progress.show('Indexing', done, total));
    return jobs.map((job, index) => {
      progress.show('Checking', index, jobs.length);
      return checkFile(job, fix, ahead?.take(index));
    });
  } finally {
    progress.clear();
    ahead?.stop();
  }
}

async function jobFor(workspace: Workspace, target: Target, isBaselineNeeded: boolean): Promise<Job> {
  const [project, settings] = [await workspace.projectOf(target.location), await workspace.settingsOf(target.location)];
  const { baseline, fault, isNewer } = await workspace.baselineOf(project);
  const refusal = settings.faults[0] ?? (isBaselineNeeded || isNewer ? fault : undefined);
  if (refusal) throw new Failure(printable(refusal));
  const repository = await workspace.repositoryOf(project.root);
  return { ...target, project, settings, baseline, repository };
}

const SHORT_RUN_FLAGS = [
  '--no-turbo-inlining',
  '--interrupt-budget=200000',
  '--no-allocation-site-pretenuring',
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
];

/** Node 20 is tuned for long runs, and in one of seconds its optimisers cost more than they save. */
function favourShortRuns(): void {
  // Later versions have other flags.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(SHORT_RUN_FLAGS.join(' '));
}
