import type { CharacterClass, Node } from '../../engine/ast.js';
import {
  complement,
  firstRangeReaching,
  intersection,
  LAST_CODE,
  NON_ASCII,
  union,
  type CharSet,
} from '../../engine/sets/char-set.js';
import { setOf } from '../../engine/sets/member-set.js';
import type { Regex } from '../../source/regex.js';

export const DIGITS: CharSet = [[0x30, 0x39]];
export const CAPITALS: CharSet = [[0x41, 0x5a]];
export const SMALL_LETTERS: CharSet = [[0x61, 0x7a]];
export const LETTERS = union(CAPITALS, SMALL_LETTERS);
/** What `i` can have any bearing on. */
export const CASED = union(LETTERS, NON_ASCII);
export const NEWLINE: CharSet = [[0x0a, 0x0a]];

const ANYTHING: CharSet = [[0, LAST_CODE]];
const ALL_BUT_NEWLINE = complement(NEWLINE);
const DEEPEST_CLASS = 20;

export function covers(whole: CharSet, part: CharSet): boolean {
  return part.every(([from, to]) => {
    const range = whole[firstRangeReaching(whole, from)];
    return range !== undefined && range[0] <= from && to <= range[1];
  });
}

export function meets(left: CharSet, right: CharSet): boolean {
  return right.some(([from, to]) => (left[firstRangeReaching(left, from)]?.[0] ?? Infinity) <= to);
}

/** The sets that we work with are Unicode's. */
export function isUnicode({ parsed }: Regex): boolean {
  return parsed.encoding === 'US-ASCII' || parsed.encoding === 'UTF-8';
}

/** False if part of the class is interpolated or beyond reach, so that `setOf` would be wrong. */
function isKnownClass({ operands }: CharacterClass, depth = 0): boolean {
  return (
    depth < DEEPEST_CLASS &&
    operands.every((members) =>
      members.every((member) => {
        if (member.type === 'CharacterClass') return isKnownClass(member, depth + 1);
        if (member.type !== 'ClassRange') return member.type !== 'Interpolation' && member.type !== 'Invalid';
        return member.from.type === 'Character' && member.to.type === 'Character' && member.between.length === 0;
      }),
    )
  );
}

const sets = new WeakMap<Node, CharSet | undefined>();

/** What a node that matches one character is written to hold, leaving `i` aside. */
export function writtenSet(node: Node): CharSet | undefined {
  switch (node.type) {
    case 'Character':
      return [[node.value, node.value]];
    case 'AnyCharacter':
      return node.mode.dotAll ? ANYTHING : ALL_BUT_NEWLINE;
    case 'CharacterClass':
    case 'CharacterType':
    case 'ClassRange':
    case 'PosixBracket':
    case 'Property':
      if (!sets.has(node))
        sets.set(node, node.type !== 'CharacterClass' || isKnownClass(node) ? setOf(node) : undefined);
      return sets.get(node);
    default:
      return undefined;
  }
}

export function mayIgnoreCase(regex: Regex, node: Node): boolean {
  return !regex.flagsKnown || ('mode' in node && node.mode.ignoreCase);
}

/** At least every character that the node can match. */
export function possibleSet(regex: Regex, node: Node): CharSet | undefined {
  if (node.type === 'AnyCharacter' && !regex.flagsKnown) return ANYTHING;
  const set = writtenSet(node);
  if (!set || !mayIgnoreCase(regex, node) || !meets(set, CASED)) return set;
  if (meets(set, NON_ASCII)) return union(set, CASED);
  const otherCase = intersection(set, LETTERS).map(([from, to]) => [from ^ 0x20, to ^ 0x20] as const);
  return union(set, otherCase, NON_ASCII);
}

/** Only characters that the node is sure to match. */
export function certainSet(regex: Regex, node: Node): CharSet | undefined {
  const set = writtenSet(node);
  const onlyGrows = node.type === 'Character' || node.type === 'AnyCharacter' || node.type === 'CharacterType';
  if (!set || onlyGrows || !mayIgnoreCase(regex, node)) return set;
  // Under `i` a negation also leaves out the other case of what it lists.
  const isPlain =
    node.type === 'CharacterClass' &&
    !node.negated &&
    node.operands.length === 1 &&
    node.operands.flat().every((member) => member.type !== 'CharacterClass');
  return isPlain ? set : intersection(set, complement(CASED));
}
