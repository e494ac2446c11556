import { attackCode } from '../engine/analysis/attack.js';
import { findSlowPattern, type SlowPattern } from '../engine/analysis/backtracking.js';
import type { Span } from '../engine/ast.js';
import { plainText, say, shorten, type Phrase } from '../engine/describe/phrase.js';
import { quoteText } from '../engine/examples/quote.js';
import type { ParseResult } from '../engine/parse.js';
import { fileSpanOf, isEmbedded, type Regex } from '../source/regex.js';
import type { RubyFile } from '../source/ruby-file.js';
import type { Fix, Rule } from './rule.js';

export const slowPattern: Rule = {
  id: 'slow-pattern',
  severity: 'warning',
  slow: true,
  *check(regex, file) {
    const slow = slownessOf(regex, file);
    if (!slow) return;
    const [first, second] = slow.parts;
    const span = {
      start: Math.min(first.start, second?.start ?? Infinity),
      end: Math.max(first.end, second?.end ?? 0),
    };
    if (isEmbedded(regex, span) && takesInSlowRegex(regex, file)) return;
    yield {
      span: fileSpanOf(regex, span),
      message: plainText(messageFor(slow, regex, file)),
      attack: { ...slow.attack, repeats: slow.repeats, growth: slow.growth },
      ...(slow.possessive && { fixes: [possessiveFix(slow.possessive)] }),
      ...(slow.growth === 'polynomial' && { severity: 'info' as const }),
    };
  },
};

function slownessOf(regex: Regex, file: RubyFile): SlowPattern | undefined {
  return regex.flagsKnown ? regex.memo.of(analyse, regex, file) : undefined;
}

function analyse(
  parsed: ParseResult,
  { source, flags, holes }: Regex,
  { ruby, encoding }: RubyFile,
): SlowPattern | undefined {
  return findSlowPattern(source, flags, { ruby, encoding, interpolations: holes }, parsed);
}

function possessiveFix({ end }: Span): Fix {
  return {
    title: 'Make the repeat possessive',
    keepsMeaning: true,
    patternEdits: [{ span: { start: end, end }, text: '+' }],
  };
}

/** A part that is slow by itself is reported where it is written. */
function takesInSlowRegex(regex: Regex, file: RubyFile): boolean {
  return file.regexes.some(
    (other) => other.source !== regex.source && regex.source.includes(other.source) && slownessOf(other, file),
  );
}

function messageFor(slow: SlowPattern, { source }: Regex, { ruby }: RubyFile): Phrase {
  const code = ({ start, end }: Span): string => shorten(source.slice(start, end), 30);
  const { attack, parts, degree, obstacle, possessive } = slow;
  const [first, second] = parts;
  const pump = quoteText(attack.pump);
  const growth = degree === null ? 'Exponential' : (['Quadratic', 'Cubic'][degree - 2] ?? 'Steep polynomial');
  const rivalry = !second
    ? say`the search tries ${code(first)} again from each ${pump}`
    : first.start === second.start && first.end === second.end
      ? say`the rounds of ${code(first)} compete for each ${pump}`
      : say`${code(first)} and ${code(second)} compete for each ${pump}`;
  const repeat = possessive && parts.find((part) => part?.end === possessive.end);
  return [
    ...say`${[growth]} time in Ruby ${[ruby]}: ${rivalry}, so ${attackCode(attack, slow.repeats)} can take seconds.`,
    ...(obstacle ? say` ${code(obstacle)} keeps Ruby from matching in linear time.` : []),
    ...(repeat ? say` The possessive ${`${code(repeat)}+`} matches the same, faster.` : []),
  ];
}
