import type { RubyVersion } from '../../engine/version.js';
import { describeChange, unknownChange, type Change } from '../compare.js';
import { diagnose, type DiagnoseOptions } from '../diagnose.js';
import type { RubyDocument } from '../document.js';
import { pairRegexes } from './pairing.js';
import { versionsIn, type RegexVersion } from './versions.js';

/** One version of a file. It is parsed when it is needed, and may be parsed twice. */
export interface ReviewedFile {
  path: string;
  settings: DiagnoseOptions & { ruby: RubyVersion };
  analyze(): RubyDocument;
}

/** A regex as it is now. `slowness` is the message of the rule `slow-pattern`, where that had nothing to say before. */
export interface NewRegex {
  regex: RegexVersion;
  slowness: string | undefined;
}

export interface ChangedRegex extends NewRegex {
  old: RegexVersion;
  change: Change;
}

export interface Review {
  changed: ChangedRegex[];
  added: NewRegex[];
  removed: RegexVersion[];
}

/** What has happened to the regexes between two versions of some files. */
export function review(before: readonly ReviewedFile[], after: readonly ReviewedFile[]): Review {
  const files = new Map<RegexVersion, ReviewedFile>();
  const read = (file: ReviewedFile): RegexVersion[] => {
    const versions = versionsIn(file.analyze(), file.path);
    for (const version of versions) files.set(version, file);
    return versions;
  };
  const slownessOf = (version: RegexVersion): string | undefined => {
    const file = files.get(version);
    if (!file) return undefined;
    const document = file.analyze();
    const regexes = document.regexes.filter(({ span }) => span.start === version.span.start);
    const findings = diagnose(document, { ...file.settings, pace: 'slow', regexes });
    return findings.find(({ rule, severity }) => rule === 'slow-pattern' && severity !== 'hint')?.message;
  };
  const { changed, added, removed } = pairRegexes(before.flatMap(read), after.flatMap(read));
  return {
    changed: changed.map(([old, regex]) => {
      const slowness = slownessOf(regex);
      const change = changeBetween(old, regex, files.get(regex)?.settings.ruby);
      return { old, regex, change, slowness: slowness && !slownessOf(old) ? slowness : undefined };
    }),
    added: added.map((regex) => ({ regex, slowness: slownessOf(regex) })),
    removed,
  };
}

export function changeBetween(old: RegexVersion, edited: RegexVersion, ruby: RubyVersion | undefined): Change {
  if (edited.obstacle) return unknownChange(`The new pattern ${edited.obstacle}.`);
  if (old.obstacle) return unknownChange(`The old pattern ${old.obstacle}.`);
  return describeChange(old, edited, { ruby, samples: [...edited.samples, ...old.samples] });
}
