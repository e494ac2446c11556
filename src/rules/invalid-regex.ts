import type { Span } from '../engine/ast.js';
import { FLAG_LETTERS } from '../engine/flags.js';
import { UNKNOWN_FLAG } from '../engine/parse.js';
import type { Problem } from '../engine/problems.js';
import { EMPTY_CLASS } from '../source/prism/tree-reader.js';
import { fileSpanOf, type Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import { messageOf } from './support/parser-problems.js';
import type { Finding, Fix, Rule } from './rule.js';
import { cutLiteralAt, type CutLiteral } from './support/cut-literals.js';
import { translationsOf } from './support/dialects.js';
import { changing, insert, keeping, reparsed, replace } from './support/edits.js';
import { overlaps, textOf } from './support/nodes.js';
import { MOST_FINDINGS } from './support/pattern-rule.js';

export const invalidRegex: Rule = {
  id: 'invalid-regex',
  severity: 'error',
  takesInvalid: true,
  check(regex, file) {
    const { delimiters, parsed } = regex;
    const cut = delimiters && cutLiteralAt(regex, file);
    if (cut) return cut.regex === regex ? [cutError(cut, file)] : [];
    if (delimiters?.closed === false) {
      const message = `unterminated regexp meets end of file. Close it with \`${delimiters.closer}\`.`;
      return [{ span: delimiters.opening, message }];
    }
    if (parsed.errors.length === 0) return [];
    const errors = parsed.errors.slice(0, MOST_FINDINGS);
    const inPattern = errors.filter((error) => !isAboutFlags(error));
    return [
      ...errors.filter(isAboutFlags).map((error) => flagError(regex, error)),
      ...patternErrors(regex, file, inPattern),
    ];
  },
};

/** What Ruby makes of the rest of such a literal is beside the point. */
function cutError({ culprits }: CutLiteral, { text }: RubyFile): Finding {
  const [start = 0] = culprits;
  const sign = text.charAt(start);
  const effect = '([{<'.includes(sign)
    ? 'takes the closing bracket for itself, and the literal runs on'
    : 'ends the literal';
  return {
    span: { start, end: start + 1 },
    message: `Ruby looks for the end of a regex before it reads its comments, so this \`${sign}\` ${effect}. Write \`\\${sign}\`.`,
    fixes: [
      { title: `Escape the \`${sign}\``, keepsMeaning: false, codeEdits: culprits.map((at) => insert(at, '\\')) },
    ],
  };
}

function isAboutFlags({ message }: Problem): boolean {
  return message.startsWith(UNKNOWN_FLAG);
}

function knownFlags({ flags }: Regex): string {
  return Array.from(flags)
    .filter((letter) => FLAG_LETTERS.includes(letter))
    .join('');
}

function flagError(regex: Regex, error: Problem): Finding {
  const unknown = Array.from(regex.flags).filter((letter) => !FLAG_LETTERS.includes(letter));
  const fix: Fix = { title: `Remove \`${unknown.join('')}\``, keepsMeaning: false, flags: knownFlags(regex) };
  return { span: unknownFlagsSpan(regex), message: messageOf(error), fixes: regex.delimiters ? [fix] : [] };
}

function unknownFlagsSpan({ delimiters, flags, span, rejectedOptions }: Regex): Span {
  if (!delimiters) return rejectedOptions?.toFile({ start: 0, end: rejectedOptions.text.length }) ?? span;
  const unknown = Array.from(flags, (letter) => !FLAG_LETTERS.includes(letter));
  return {
    start: delimiters.flags.start + unknown.indexOf(true),
    end: delimiters.flags.start + unknown.lastIndexOf(true) + 1,
  };
}

/** A pattern in another dialect has one fault, however many errors Ruby's parser makes of it. */
function patternErrors(regex: Regex, file: RubyFile, errors: readonly Problem[]): Finding[] {
  const [first] = errors;
  if (!first) return [];
  const report = (error: Problem, fixes: Fix[]): Finding => ({
    span: fileSpanOf(regex, error),
    message: messageOf(error),
    fixes,
  });
  const edits = translationsOf(regex).flatMap(({ span, text, complete }) => (complete ? [replace(span, text)] : []));
  const translation: Fix[] = [{ ...changing("Use Ruby's spelling"), patternEdits: edits }];
  if (edits.length > 0 && reparsed(regex, file, edits, knownFlags(regex))?.errors.length === 0)
    return [report(first, translation)];

  const isForeign = (error: Problem): boolean => edits.some(({ span }) => overlaps(span, error));
  const foreign = errors.find(isForeign);
  return errors
    .filter((error) => error === foreign || !isForeign(error))
    .map((error) =>
      report(
        error,
        error === foreign ? translation : [...bracketFixes(regex, error), ...byteFixes(regex, file, error)],
      ),
    );
}

/** `/[]a]/` has only the one meaning, which it had up to Ruby 3.3. */
function bracketFixes(regex: Regex, error: Problem): Fix[] {
  const isBracket = error.message === EMPTY_CLASS && textOf(regex, error) === ']';
  return isBracket ? [keeping('Escape the `]`', insert(error.start, '\\'))] : [];
}

/** In UTF-8 a lone `\xE9` is either a byte of binary data or another language's way to write `é`. */
function byteFixes(regex: Regex, file: RubyFile, error: Problem): Fix[] {
  if (!/multibyte|escape code/.test(error.message) || !/^\\x[89a-f]/i.test(textOf(regex, error))) return [];
  const bytes = [...regex.source.matchAll(/\\(?:x([89a-f][\da-f])|[^])/gi)].filter((match) => match[1]);
  const edits = bytes.map(({ index, 1: digits }) => replace({ start: index, end: index + 4 }, `\\u00${digits}`));
  const flags = `${regex.flags.replace(/[unes]/g, '')}n`;
  const fixes: (Fix | false)[] = [
    reparsed(regex, file, [], flags)?.errors.length === 0 && {
      title: 'Match bytes: add the `n` flag',
      keepsMeaning: false,
      flags,
    },
    reparsed(regex, file, edits)?.errors.length === 0 && changing('Match characters: write `\\u00…`', ...edits),
  ];
  return fixes.filter((fix) => fix !== false);
}
