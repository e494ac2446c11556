import { lstatSync } from 'node:fs';
import path from 'node:path';
import { diagnose, unreadableFile } from '../service/diagnose.js';
import { languageOfPath, UnreadableCode, type Analyzer } from '../service/document.js';
import { Lines } from '../service/lines.js';
import type { RubyVersion } from '../service/project-ruby.js';
import { loadAnalyzer } from './assets.js';
import { Failure, readArguments, rubyOption, type Command } from './command.js';
import { json } from './formats/json.js';
import type { FileReport, Format } from './formats/report.js';
import { text } from './formats/text.js';
import { projectRubyOf, readSource } from './read-file.js';
import { rubyFiles } from './ruby-files.js';
import { printable } from './terminal.js';

const FORMATS = new Map<string, Format>(Object.entries({ text, json }));

export const check: Command = {
  name: 'check',
  summary: 'Report the faults in the regexes of Ruby and ERB files',
  usage: `check [PATH…] [--format ${[...FORMATS.keys()].join('|')}] [--ruby VERSION]`,
  help: `  PATH            A file, or a folder to search. The default is the current folder.
  --format NAME   How to print the findings. The default is text.
  --ruby VERSION  The Ruby to judge by. The default is the project's, else 3.4.`,

  async run(args) {
    const { values, positionals } = readArguments(args, {
      format: { type: 'string', default: 'text' },
      ruby: { type: 'string' },
    });
    const format = FORMATS.get(values.format);
    if (!format)
      throw new Failure(
        `--format takes one of ${[...FORMATS.keys()].join(', ')}, not ${JSON.stringify(values.format)}.`,
      );
    const ruby = rubyOption(values.ruby);
    const paths = positionals.length > 0 ? positionals : ['.'];
    if (!paths.some(exists)) throw new Failure(`There is no such file or folder: ${printable(paths.join(', '))}`);

    const analyzer = await loadAnalyzer();
    const reports: FileReport[] = [];
    for (const file of rubyFiles(paths))
      reports.push(checkFile(analyzer, file, ruby ?? (await projectRubyOf(path.dirname(file)))));
    console.log(format(reports));
    return reports.some(({ diagnostics }) =>
      diagnostics.some(({ severity }) => severity === 'error' || severity === 'warning'),
    )
      ? 1
      : 0;
  },
};

function exists(file: string): boolean {
  try {
    return Boolean(lstatSync(file));
  } catch {
    return false;
  }
}

function checkFile(analyzer: Analyzer, file: string, ruby: RubyVersion): FileReport {
  try {
    const document = analyzer.analyze(readSource(file).text, { language: languageOfPath(file), ruby });
    const regexes = document.regexes.map(({ kind, source, flags, span }) => ({ kind, source, flags, span }));
    return {
      path: file,
      lines: new Lines(regexes.length > 0 ? document.text : ''),
      regexes,
      diagnostics: diagnose(document),
    };
  } catch (error) {
    if (!(error instanceof UnreadableCode)) throw error;
    return { path: file, lines: new Lines(''), regexes: [], diagnostics: [unreadableFile(error.message)] };
  }
}
