import type { Span } from '../engine/ast.js';
import { FLAG_LETTERS } from '../engine/flags.js';
import { UNKNOWN_FLAG } from '../engine/parse.js';
import { fileSpanOf, type Regex } from '../source/regex.js';
import { messageOf } from './parser-problems.js';
import type { Rule } from './rule.js';

const MOST_ERRORS = 20;

export const invalidRegex: Rule = {
  id: 'invalid-regex',
  severity: 'error',
  takesInvalid: true,
  check(regex) {
    const { delimiters } = regex;
    if (delimiters?.closed === false) {
      const message = `unterminated regexp meets end of file. Close it with \`${delimiters.closer}\`.`;
      return [{ span: delimiters.opening, message }];
    }
    return regex.parsed.errors.slice(0, MOST_ERRORS).map((error) => ({
      span: error.message.startsWith(UNKNOWN_FLAG) ? unknownFlagsSpan(regex) : fileSpanOf(regex, error),
      message: messageOf(error),
    }));
  },
};

function unknownFlagsSpan({ delimiters, flags, span }: Regex): Span {
  if (!delimiters) return span;
  const unknown = Array.from(flags, (letter) => !FLAG_LETTERS.includes(letter));
  return {
    start: delimiters.flags.start + unknown.indexOf(true),
    end: delimiters.flags.start + unknown.lastIndexOf(true) + 1,
  };
}
