import { entriesOf, type Baseline } from '../project/baseline.js';
import { decodeSource } from '../project/decode.js';
import { DISK } from '../project/disk.node.js';
import type { Project } from '../project/project.js';
import type { Settings } from '../project/settings.js';
import { againstBaseline, fingerprintOf } from '../service/accepted.js';
import { diagnose, unreadableFile, type Diagnostic } from '../service/diagnose.js';
import { UnreadableCode, type PrismOutput, type RubyDocument } from '../service/document.js';
import { fixAll } from '../service/fixes/fix-all.js';
import { Lines } from '../service/lines.js';
import { rewriteFile } from './fix-file.js';
import { rangeOf, type FileReport, type Reported } from './formats/report.js';
import type { Target } from './targets.js';
import { sourceOf } from './workspace.js';

export interface Job extends Target {
  project: Project;
  settings: Settings;
  baseline: Baseline;
  /** The root of the repository, if the file is in one. */
  repository: string | undefined;
}

export function checkFile(job: Job, fix: boolean, known: PrismOutput | undefined): FileReport {
  const { location, project, settings } = job;
  try {
    const { text } = known ?? decodeSource(DISK.readNow(location));
    const original = project.analyzeOnce(sourceOf(location, text, settings.ruby), known);
    const { document, ...fixing } = fix ? fixFile(original, job) : { document: original };
    const regexes = document.regexes.map(({ kind, source, flags, span }) => ({ kind, source, flags, span }));
    return { ...reportOf(job, document.text, diagnose(document, settings), regexes), ...fixing };
  } catch (error) {
    if (!(error instanceof UnreadableCode)) throw error;
    return reportOf(job, '', unreadableFile(error.message, settings.severities), []);
  }
}

function reportOf(job: Job, text: string, found: readonly Diagnostic[], regexes: FileReport['regexes']): FileReport {
  const { name, location, project, baseline, repository, settings } = job;
  const { fresh, stale } = againstBaseline(baseline, { path: project.pathOf(location), text }, found, settings.audit);
  return {
    path: name,
    location,
    repository,
    // The text of a file with nothing to show is not kept.
    lines: new Lines(regexes.length + found.length > 0 ? text : ''),
    regexes,
    diagnostics: fresh.map(withoutTrees),
    accepted: found.length - fresh.length,
    entries: entriesOf(
      found.map((each) => fingerprintOf(text, each)),
      settings.audit,
    ),
    stale,
  };
}

function withoutTrees({ rule, severity, message, span, related = [] }: Diagnostic): Reported {
  const places = related.map(({ file, ...place }) => ({
    location: file.location ?? '',
    message: place.message,
    ...rangeOf(place, new Lines(file.text)),
  }));
  return { rule, severity, message, span, related: places };
}

function fixFile(
  original: RubyDocument,
  { location, project, settings }: Job,
): { document: RubyDocument } & Pick<FileReport, 'fixed' | 'fixFailure'> {
  const { document, count } = fixAll(original, settings);
  if (count === 0) return { document };
  try {
    rewriteFile(location, original.text, document.text);
  } catch (error) {
    return { document: original, fixFailure: (error as Error).message };
  }
  if (project.has(location)) project.setSaved(location, { text: document.text, ruby: settings.ruby });
  return { document, fixed: count };
}
