import { lstatSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { isSerious } from '../service/diagnose.js';
import { checkFiles, type Job } from './check-files.js';
import { Failure, readArguments, rubyOption, type Command } from './command.js';
import { orNothing } from './disk.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import type { Format } from './formats/report.js';
import { sarif } from './formats/sarif.js';
import { text } from './formats/text.js';
import { projectRubyOf, projectSeveritiesOf } from './project.js';
import { ReadAhead } from './read-ahead.js';
import { rubyFiles } from './ruby-files.js';
import { printable } from './terminal.js';

const FORMATS = new Map<string, Format>(Object.entries({ text, json, sarif, github }));

export const check: Command = {
  name: 'check',
  summary: 'Report the faults in the regexes of Ruby and ERB files',
  usage: `check [PATH…] [--format ${[...FORMATS.keys()].join('|')}] [--ruby VERSION] [--fix] [--audit]`,
  help: `  PATH            A file, or a folder to search. The default is the current folder.
                  What the .gitignore files in a folder ignore is skipped.
  --format NAME   How to print the findings. The default is text.
  --ruby VERSION  The Ruby to judge by. The default is the project's, else 3.4.
  --fix           Apply the fixes that keep the meaning, and report what is left.
  --audit         Report every slow pattern, also where that seldom matters.

Severities come from the nearest .ruby-regex.json.`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      format: { type: 'string', default: 'text' },
      ruby: { type: 'string' },
      fix: { type: 'boolean', default: false },
      audit: { type: 'boolean', default: false },
    });
    const format = FORMATS.get(values.format);
    if (!format)
      throw new Failure(
        `--format takes one of ${[...FORMATS.keys()].join(', ')}, not ${JSON.stringify(values.format)}.`,
      );
    const ruby = rubyOption(values.ruby);
    const paths = positionals.length > 0 ? positionals : ['.'];
    if (!paths.some((each) => orNothing(() => lstatSync(each))))
      throw new Failure(`There is no such file or folder: ${printable(paths.join(', '))}`);

    favourShortRuns();
    const files = await rubyFiles(paths);
    // A fix could change a file that has been read already under another name.
    const ahead = values.fix ? undefined : ReadAhead.start(files);
    // All settings are read first, so that a fault in them stops the run before any file is changed.
    const jobs: Job[] = [];
    for (const file of files) {
      const folder = path.dirname(file);
      jobs.push({
        file,
        ruby: ruby ?? (await projectRubyOf(folder)),
        severities: await projectSeveritiesOf(folder),
        fix: values.fix,
        audit: values.audit,
      });
    }
    const reports = await checkFiles(jobs, ahead);
    ahead?.stop();
    const output = format(reports);
    if (output) console.log(output);

    const unwritten = reports.flatMap(({ path: file, fixFailure }) =>
      fixFailure ? printable(`${file} is not fixed. ${fixFailure}`) : [],
    );
    if (unwritten.length > 0) throw new Failure(unwritten.join('\n'));
    return reports.some(({ diagnostics }) => diagnostics.some(isSerious)) ? 1 : 0;
  },
};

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
