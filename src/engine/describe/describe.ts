import type { Anchor, AnyGroup, Node, OptionGroup, Quantifier, Reference } from '../ast.js';
import { describeText } from './characters.js';
import { listOf, prose, say, shorten, type Phrase } from './phrase.js';
import { describeClass, describeMember, describeNamedSet } from './sets.js';

/** What a description needs to know of the pattern. */
export interface Subject {
  source: string;
  /** As `ParseResult.encoding`. */
  encoding: string;
}

const ANCHORS: Record<Anchor['kind'], string> = {
  'line-start': 'the start of a line',
  'line-end': 'the end of a line',
  'text-start': 'the start of the text',
  'text-end': 'the very end of the text',
  'text-end-or-final-newline': 'the end of the text, or just before a final newline',
  'search-start': 'the place where the search starts',
  'word-boundary': 'a word boundary',
  'not-word-boundary': 'a place that is no word boundary',
};

/** What each flag and inline option does when on, and when switched off. */
export const OPTIONS: Record<string, [on: string, off?: string]> = {
  i: ['ignore case', 'heed case'],
  m: ['let the dot match a newline', 'keep the dot from matching a newline'],
  x: ['ignore whitespace and `#` comments in the pattern', 'take whitespace and `#` as text'],
  a: ['limit `\\w`, `\\d`, `\\s`, `\\b` and POSIX brackets to ASCII'],
  d: ['use the default: ASCII for `\\w`, `\\d` and `\\s`, Unicode for `\\b` and POSIX brackets'],
  u: ['let `\\w`, `\\d` and `\\s` match all of Unicode'],
};

const LITERAL_FLAGS: Record<string, string> = {
  o: 'fill in the interpolations only the first time',
  u: "fix the regex's encoding to UTF-8",
  n: 'match raw bytes',
  e: "fix the regex's encoding to EUC-JP",
  s: "fix the regex's encoding to Windows-31J",
};

/** A flag after a literal. */
export function describeFlag(letter: string): Phrase {
  return prose(
    LITERAL_FLAGS[letter] ??
      ('imx'.includes(letter) ? OPTIONS[letter]?.[0] : undefined) ??
      'not a flag that Ruby knows',
  );
}

/** What a node matches, as a phrase that could follow "matches". A group's contents are left out. */
export function describeNode(node: Node, subject: Subject): Phrase {
  switch (node.type) {
    case 'Pattern':
      return ['the whole pattern'];
    case 'Alternative':
      return [node.elements.length > 0 ? 'an alternative' : 'nothing (the empty text)'];
    case 'Comment':
      return ['a comment, which Ruby ignores'];
    case 'Character':
      return describeText([node], subject.encoding);
    case 'AnyCharacter':
      return [node.mode.dotAll ? 'any character, a newline included' : 'any character but a newline'];
    case 'CharacterType':
    case 'Property':
    case 'PosixBracket':
      return describeNamedSet(node, subject.encoding);
    case 'CharacterClass':
      return describeClass(node, subject.encoding);
    case 'ClassRange':
      return say`a character from ${describeMember(node, subject.encoding)}`;
    case 'Anchor':
      return [ANCHORS[node.kind]];
    case 'Keep':
      return ['restart the match here, leaving out what came before'];
    case 'Linebreak':
      return prose('a line break of any kind, with `\\r\\n` as one');
    case 'Grapheme':
      return ['one character as a reader sees it, with its combining marks'];
    case 'Backreference':
      return say`the same text that ${describeReference(node.reference)} matched${node.level === null ? [] : say` at recursion level ${node.level}`}`;
    case 'Call':
      return node.reference.number === 0
        ? ['the whole pattern again']
        : say`the pattern of ${describeReference(node.reference)} again`;
    case 'Quantifier':
      return describeRepeated(node, (inner) => describeNode(inner, subject));
    case 'Interpolation':
      return say`whatever ${shorten(subject.source.slice(node.start, node.end), 40)} gives when the code runs`;
    case 'Invalid':
      return ['an invalid part'];
    default:
      return describeGroup(node);
  }
}

const MOST_STACKED = 4;

/** What stands under a stack of quantifiers, then each of them from the inside out. */
export function describeRepeated(node: Quantifier, describeInner: (inner: Node) => Phrase): Phrase {
  const stack: Quantifier[] = [];
  let inner: Node = node;
  for (; inner.type === 'Quantifier'; inner = inner.element) stack.push(inner);
  const counts = stack
    .toReversed()
    .slice(0, MOST_STACKED)
    .flatMap((each, index) => [index > 0 ? ', and all that ' : ', ', ...describeCount(each)]);
  return [...describeInner(inner), ...counts, stack.length > MOST_STACKED ? ', and so on' : ''];
}

export function describeCount({ min, max, kind, interpolated }: Quantifier): Phrase {
  const manner = { greedy: '', lazy: ' (lazy: as few as possible)', possessive: ' (possessive: never gives any back)' }[
    kind
  ];
  return [(interpolated ? 'as many times as the interpolation says' : count(min, max)) + (min === max ? '' : manner)];
}

function count(min: number, max: number | null): string {
  if (max === null) return ['any number of times', 'one or more times'][min] ?? `${min} or more times`;
  if (min === max) return ['not at all', 'once'][min] ?? `exactly ${min} times`;
  if (min === 0) return max === 1 ? 'optional' : `up to ${max} times`;
  return `${min} to ${max} times`;
}

export function describeReference({ name, number, text }: Reference): Phrase {
  return number !== null ? say`group ${number}` : say`group ${name ?? text}`;
}

function describeGroup(node: AnyGroup): Phrase {
  switch (node.type) {
    case 'CapturingGroup':
      if (node.number === null) return ['a group that does not capture, since others are named'];
      return node.name ? say`capture group ${node.name.text}` : say`capture group ${node.number}`;
    case 'Lookaround':
      return [`${node.negated ? 'not ' : ''}${node.direction === 'ahead' ? 'followed' : 'preceded'} by`];
    case 'OptionGroup':
      return say`${describeOptions(node)}${node.bare ? [', from here on'] : []}`;
    case 'Conditional':
      return say`a choice by whether ${describeReference(node.reference)} has matched`;
    case 'Group':
      return [
        {
          plain: 'a group that does not capture',
          atomic: 'an atomic group',
          absence: 'any text that does not contain',
          unknown: 'a group',
        }[node.kind],
      ];
  }
}

function describeOptions({ on, off }: OptionGroup): Phrase {
  const switchedOn = [...new Set(on)]
    .filter((letter) => !off.includes(letter))
    .map((letter) => prose(OPTIONS[letter]?.[0] ?? ''));
  // This is the form in which one regex is interpolated into another.
  if (['m', 'i', 'x'].every((letter) => (on + off).includes(letter))) {
    return switchedOn.length > 0
      ? say`a group with its own options (${listOf(switchedOn, 'and')})`
      : ['a group with all options off'];
  }
  const switches = [...switchedOn, ...[...new Set(off)].map((letter) => prose(OPTIONS[letter]?.[1] ?? ''))];
  return switches.length > 0 ? listOf(switches, 'and') : ['no change of options'];
}
