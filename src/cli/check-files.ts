import type { Severities } from '../service/configuration.js';
import { diagnose, unreadableFile } from '../service/diagnose.js';
import {
  languageOfPath,
  UnreadableCode,
  type Analyzer,
  type PrismOutput,
  type RubyDocument,
} from '../service/document.js';
import { fixAll } from '../service/fixes/fix-all.js';
import { Lines } from '../service/lines.js';
import type { RubyVersion } from '../service/project-ruby.js';
import { loadAnalyzer } from './assets.js';
import { rewriteFile } from './fix-file.js';
import { portablePath, type FileReport } from './formats/report.js';
import type { ReadAhead } from './read-ahead.js';
import { readSource } from './read-file.js';

export interface Job {
  file: string;
  ruby: RubyVersion;
  severities: Severities;
  fix: boolean;
  audit: boolean;
}

export async function checkFiles(jobs: readonly Job[], ahead: ReadAhead | undefined): Promise<FileReport[]> {
  const analyzer = await loadAnalyzer();
  return jobs.map((job, index) => checkFile(analyzer, job, ahead?.take(index)));
}

function checkFile(analyzer: Analyzer, job: Job, known: PrismOutput | undefined): FileReport {
  const { file, ruby, severities, audit } = job;
  try {
    const { text } = known ?? readSource(file);
    const original = analyzer.analyze(
      text,
      { language: languageOfPath(file), ruby, path: portablePath(file) },
      analyzer.read(text, languageOfPath(file), { known, skim: true }),
    );
    const { document, ...fixing } = job.fix ? fixFile(original, job) : { document: original };
    const regexes = document.regexes.map(({ kind, source, flags, span }) => ({ kind, source, flags, span }));
    const diagnostics = diagnose(document, { severities, audit }).map(({ rule, severity, message, span }) => ({
      rule,
      severity,
      message,
      span,
    }));
    return {
      path: file,
      // The text of a file with nothing to show is not kept.
      lines: new Lines(regexes.length + diagnostics.length > 0 ? document.text : ''),
      regexes,
      diagnostics,
      ...fixing,
    };
  } catch (error) {
    if (!(error instanceof UnreadableCode)) throw error;
    return { path: file, lines: new Lines(''), regexes: [], diagnostics: unreadableFile(error.message, severities) };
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
