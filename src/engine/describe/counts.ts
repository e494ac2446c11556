import type { Element, Quantifier } from '../ast.js';
import { hasCase, ANY_CASE } from './characters.js';
import { BYTES, UNICODE } from './nouns.js';
import { plainText, say, type Phrase } from './phrase.js';
import { wordsForSet } from './set-words.js';
import { isSetNode, wordsForNode, type NodeWords } from './sets.js';
import { codeOf, isBinary, isUnicode, type Subject } from './subject.js';

type Repeat = Pick<Quantifier, 'element' | 'min' | 'max' | 'kind' | 'interpolated'>;

function manner({ min, max, kind }: Repeat): string {
  if (min === max || kind === 'greedy') return '';
  if (kind === 'possessive') return ' (never giving any back)';
  return max === 1 ? ' (only if needed)' : ' (as few as possible)';
}

/** Such as "2 to 5". */
function amount({ min, max }: Repeat): string {
  if (max === null) return `${['zero', 'one'][min] ?? min} or more`;
  if (min === max) return `exactly ${min}`;
  return min === 0 ? `up to ${max}` : `${min} ${max === min + 1 ? 'or' : 'to'} ${max}`;
}

/** Such as "one or more times". */
export function describeCount(node: Quantifier, subject?: Subject): Phrase {
  const { min, max, interpolated } = node;
  if (interpolated)
    return say`as many times as ${subject ? codeOf(node.operator, subject) : ['the interpolation']} says`;
  const special = max === 0 ? 'not at all' : max === 1 ? (min === 1 ? 'once' : 'optional') : undefined;
  return [(special ?? `${amount(node)} times`) + manner(node)];
}

/** A repeat of one character, as in "one or more digits". Undefined for any other. */
export function describeRun(node: Repeat, subject: Subject): Phrase | undefined {
  const { element, min, max, interpolated } = node;
  const words = interpolated || max === 0 ? undefined : wordsForOne(element, subject);
  if (!words) return undefined;
  const { one, bare, many, casing } = words;
  const usual = max === null && min <= 1 ? USUAL_RUNS[plainText(many)]?.[min] : undefined;
  const counted = max !== 1 ? say`${[amount(node)]} ${many}` : min === 1 ? one : say`an optional ${bare}`;
  if (!usual) return [...counted, manner(node), ...casing];
  return [usual, usual.endsWith('tabs') ? manner(node) : manner(node).replace('few', 'little'), ...casing];
}

/** What people say for `*` and for `+` of a few sets. */
const USUAL_RUNS: Record<string, [star: string, plus: string]> = {
  'whitespace characters': ['optional whitespace', 'some whitespace'],
  'Unicode whitespace characters': ['optional Unicode whitespace', 'some Unicode whitespace'],
  'spaces or tabs': ['optional spaces or tabs', 'some spaces or tabs'],
  'characters other than a newline': ['any text on the line', 'some text on the line'],
  'characters of any kind': ['any text including newlines', 'some text including newlines'],
  'characters other than whitespace': ['any text without whitespace', 'some text without whitespace'],
};

function wordsForOne(element: Element, subject: Subject): NodeWords | undefined {
  if (isSetNode(element)) return wordsForNode(element, subject);
  const universe = isBinary(subject) ? BYTES : UNICODE;
  if (element.type === 'AnyCharacter') {
    const butNewline = [[0, 9] as const, [11, 0x10ffff] as const];
    return { ...wordsForSet(element.mode.dotAll ? UNICODE : butNewline, universe), casing: [] };
  }
  if (element.type !== 'Character' || (element.value >= 0x80 && !isUnicode(subject) && !isBinary(subject)))
    return undefined;
  const casing = hasCase(element, subject.encoding) ? [ANY_CASE] : [];
  return { ...wordsForSet([[element.value, element.value]], universe), casing };
}
