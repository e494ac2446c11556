import type { Problem } from '../engine/problems.js';
import { fileSpanOf, isEmbedded, type Regex } from '../source/regex.js';
import type { Finding } from './rule.js';

/** More than this many in one regex would only bury the first. */
const MOST_PROBLEMS = 20;

/** Ruby's message and our advice, for the problems that are this regex's own. */
export function findingsFor(regex: Regex, problems: readonly Problem[]): Finding[] {
  const own = problems.filter((problem) => !isEmbedded(regex, problem));
  return own
    .slice(0, MOST_PROBLEMS)
    .map((problem) => ({ span: fileSpanOf(regex, problem), message: messageOf(problem) }));
}

export function messageOf({ message, advice }: Problem): string {
  return `${message}. ${advice}`;
}

export function allWarnings({ parsed }: Regex): Problem[] {
  return [...parsed.warnings, ...parsed.repeatedWarnings];
}
