import type { CharacterClass } from '../../engine/ast.js';
import { POSIX_NAMES } from '../../engine/sets/properties.js';
import { DUPLICATED_RANGE } from '../../engine/syntax/class-builder.js';
import type { Regex } from '../../source/regex.js';
import { encloses, hasHoleIn, textOf } from './nodes.js';
import type { PatternFinding } from './pattern-rule.js';

/** What the author of a class took its brackets for. */
export type ClassMistake =
  | { kind: 'posix'; name: string; negated: boolean }
  | { kind: 'alternatives'; parts: string[]; areWords: boolean; certain: boolean }
  | { kind: 'word'; word: string }
  | { kind: 'numbers'; from: string; to: string };

const LONGEST_CLASS = 500;
/** One member, as it is written. */
const SINGLE = /^(\\.|[^\\])(-(\\.|[^\\]))?$|^(\w-\w)+$|^\\[pxu]/u;
const WORDLIKE = /^([\p{L}\d_ '"]|\\[a-z]|\b-\b|\b\\?\.|\\?\.\b)+$/iu;

function rubyWarnsOfDuplicate(regex: Regex, node: CharacterClass): boolean {
  return regex.parsed.warnings.some((warning) => warning.message === DUPLICATED_RANGE && encloses(node, warning));
}

/** The finding stands in for Ruby's own warning about the class, so it quotes that. */
export function withRubysWarning(regex: Regex, node: CharacterClass, finding: PatternFinding): PatternFinding {
  if (!rubyWarnsOfDuplicate(regex, node)) return finding;
  return { ...finding, severity: 'warning', message: `${finding.message} Ruby warns: ${DUPLICATED_RANGE}.` };
}

export function mistakeIn(regex: Regex, node: CharacterClass): ClassMistake | undefined {
  if (node.end - node.start > LONGEST_CLASS) return undefined;
  const start = node.start + (node.negated ? 2 : 1);
  const text = textOf(regex, { start, end: node.end - 1 });
  if (text.includes('|')) return hasHoleIn(regex, node) ? undefined : alternativesIn(text);

  const [, caret, name = ''] = (text.startsWith(':') && /^:(\^?)([a-z]+):$/.exec(text)) || [];
  if (POSIX_NAMES.includes(name)) return { kind: 'posix', name, negated: node.negated !== Boolean(caret) };
  const bracketed = text.startsWith('(') && /^\((?:\?:)?([a-z]{2,})\)$/i.exec(text)?.[1];
  if (bracketed) return { kind: 'word', word: bracketed };

  // Only a repeated member tells a word or a number from a list of characters.
  const [, from, to] = /^(\d+)-(\d+)$/.exec(text) ?? [];
  const repeats = (): boolean => new Set(text).size < text.length;
  if (from && to && from.length + to.length > 2 && Number(from) < Number(to))
    return repeats() || rubyWarnsOfDuplicate(regex, node) ? { kind: 'numbers', from, to } : undefined;
  const isWord = /^([A-Za-z][a-z]{2,11}|[A-Z]{3,12})$/.test(text) && /[aeiou]/i.test(text) && /[^aeiouy]/i.test(text);
  return isWord && repeats() ? { kind: 'word', word: text } : undefined;
}

function alternativesIn(text: string): ClassMistake | undefined {
  const bars = [...text.matchAll(/\\[^]|\|/g)].flatMap(({ 0: found, index }) => (found === '|' ? [index] : []));
  const parts = [-1, ...bars].map((bar, at) => text.slice(bar + 1, bars[at]));
  if (bars.length === 0 || parts.some((part) => !part || /^[^\\]*\[/.test(part))) return undefined;
  const bare = parts.map((part) => part.replace(/^\((\?:)?|\)$/g, ''));
  const isWordlike = bare.every((part) => WORDLIKE.test(part));
  const areSingle = parts.every((part) => SINGLE.test(part));
  const isSignOrQuote = [
    '+|-',
    '\\+|\\-',
    '\\+|-',
    '+|\\-',
    '-|+',
    '\\-|\\+',
    '-|\\+',
    '\\/|\\\\',
    '\\\\|\\/',
  ].includes(text);
  if (!isWordlike && !isSignOrQuote && (bars.length === 1 || !(areSingle || bars.length > 2))) return undefined;
  // In `[\w|\s]` the bar may be one more member.
  const certain = bars.length > 1 || !/\\[dhsw]/i.test(text);
  const areWords = !areSingle && !bare.some((part) => /\w-\w|\\[dhsw]/i.test(part) && !/[a-z]{3}/i.test(part));
  return { kind: 'alternatives', parts: areWords ? bare : parts, areWords, certain };
}
