import { fileSpanOf, isEmbedded, type Regex } from '../../source/regex.js';
import type { RubyFile } from '../../source/ruby-file.js';
import type { Finding, Rule, Severity } from '../rule.js';

/** A finding whose span is in the pattern, not the file. */
export type PatternFinding = Finding;

/** More than this many in one regex would only bury the first. */
export const MOST_FINDINGS = 20;

const NONE: readonly Finding[] = [];

/** Unknown options may include `x`, which takes spaces and comments out of the pattern. */
export function isReadable({ flagsKnown, source }: Regex): boolean {
  return flagsKnown || !/[\s#]/.test(source);
}

/** Moves findings to the file, leaving out those that an embedded regex reports where it is written. */
export function inFile(regex: Regex, findings: Iterable<PatternFinding>): readonly Finding[] {
  let own: Finding[] | undefined;
  let seen = 0;
  for (const finding of findings) {
    if (!isEmbedded(regex, finding.span)) (own ??= []).push({ ...finding, span: fileSpanOf(regex, finding.span) });
    if (own?.length === MOST_FINDINGS || ++seen === 5 * MOST_FINDINGS) break;
  }
  return own ?? NONE;
}

/** A rule about the text of a valid pattern. `find` should be lazy, since only its first findings are taken. */
export function patternRule(
  id: string,
  severity: Severity,
  find: (regex: Regex, file: RubyFile) => Iterable<PatternFinding>,
): Rule {
  return { id, severity, check: (regex, file) => (isReadable(regex) ? inFile(regex, find(regex, file)) : NONE) };
}
