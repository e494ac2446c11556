import type { Problem } from '../../engine/problems.js';
import type { Regex } from '../../source/regex.js';

/** Ruby's message and our advice. */
export function messageOf({ message, advice }: Problem): string {
  return `${message}. ${advice}`;
}

export function allWarnings({ parsed }: Regex): readonly Problem[] {
  return parsed.repeatedWarnings.length > 0 ? [...parsed.warnings, ...parsed.repeatedWarnings] : parsed.warnings;
}
