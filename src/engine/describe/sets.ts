import type { CharacterClass, ClassMember, Property } from '../ast.js';
import { isAsciiOnly, type NamedSet } from '../sets/member-set.js';
import { unicodeProperty } from '../sets/properties.js';
import { describeCharacter } from './characters.js';
import { listOf, prose, say, type Phrase } from './phrase.js';

/** What each POSIX name holds when limited to ASCII, and otherwise. */
const POSIX_SETS: Record<string, [ascii: string, unicode: string]> = {
  alnum: ['an ASCII letter or digit', 'a letter or digit of any script'],
  alpha: ['an ASCII letter', 'a letter of any script'],
  ascii: ['an ASCII character', 'an ASCII character'],
  blank: ['a space or tab', 'a tab or any kind of space'],
  cntrl: ['an ASCII control character', 'a control character'],
  digit: ['a digit (0 to 9)', 'a decimal digit of any script'],
  graph: ['a visible ASCII character', 'a visible character'],
  lower: ['a lowercase ASCII letter', 'a lowercase letter of any script'],
  print: ['a visible ASCII character or space', 'a visible character or space'],
  punct: ['an ASCII punctuation mark or symbol', 'a punctuation mark or ASCII symbol'],
  space: ['an ASCII whitespace character', 'a Unicode whitespace character'],
  upper: ['an uppercase ASCII letter', 'an uppercase letter of any script'],
  word: ['an ASCII letter, digit or underscore', 'a letter, mark, digit or underscore of any script'],
  xdigit: ['a hex digit (0 to 9, a to f, A to F)', 'a hex digit (0 to 9, a to f, A to F)'],
};

function posixPhrase(name: string, asciiOnly: boolean): Phrase | undefined {
  const text = Object.hasOwn(POSIX_SETS, name) ? POSIX_SETS[name]?.[asciiOnly ? 0 : 1] : undefined;
  return text ? prose(text) : undefined;
}

export function describePropertyName(name: string): Phrase {
  const property = unicodeProperty(name);
  const words = [property?.longName.replace(/^In_|^Age=/, '').replaceAll('_', ' ') ?? ''];
  switch (property?.kind) {
    case 'posix':
      if (property.spelling === 'Punct') return ['a punctuation mark'];
      return posixPhrase(property.spelling.toLowerCase().replace('xposix', ''), false) ?? words;
    case 'category':
      return say`a character of the Unicode category ${words}`;
    case 'script':
      return say`a character of the ${words} script`;
    case 'block':
      return say`a character of the Unicode block ${words}`;
    case 'age':
      return say`a character that Unicode ${words} has`;
    case 'other':
      return property.spelling === 'Any' ? ['any character'] : say`a character with the Unicode property ${words}`;
    default:
      return say`a character with the property ${name}`;
  }
}

export function describeNamedSet(node: NamedSet, encoding: string): Phrase {
  const name = node.type === 'CharacterType' ? node.kind : node.name;
  const asciiOnly = isAsciiOnly(node) || /^(ASCII-8BIT|BINARY)$/.test(encoding);
  const phrase =
    node.type === 'Property'
      ? describeProperty(node, asciiOnly)
      : (posixPhrase(name, asciiOnly) ?? say`a character of the POSIX class ${name}`);
  return node.negated ? say`any character but ${phrase}` : phrase;
}

function describeProperty({ name }: Property, asciiOnly: boolean): Phrase {
  return (asciiOnly && posixPhrase(name.toLowerCase(), true)) || describePropertyName(name);
}

const DEEPEST_DESCRIBED = 3;

export function describeMember(member: ClassMember, encoding: string, depth = 0): Phrase {
  switch (member.type) {
    case 'Character':
      return describeCharacter(member, encoding);
    case 'ClassRange':
      return say`${describeMember(member.from, encoding)} to ${describeMember(member.to, encoding)}`;
    case 'CharacterClass':
      return depth < DEEPEST_DESCRIBED ? say`(${describeClass(member, encoding, depth + 1)})` : ['a nested class'];
    case 'Interpolation':
      return ['what the interpolation gives'];
    case 'Invalid':
      return ['an invalid part'];
    default:
      return describeNamedSet(member, encoding);
  }
}

export function describeClass(node: CharacterClass, encoding: string, depth = 0): Phrase {
  const lists = node.operands.map((members): Phrase => {
    const phrases = members.map((member, index) => (index < 8 ? describeMember(member, encoding, depth) : []));
    return members.length > 0 ? listOf(phrases, 'or') : ['nothing'];
  });
  const anyCase = node.mode.ignoreCase && depth === 0 ? [', in any case'] : [];
  if (lists.length > 1) {
    const both = listOf(lists, 'and also', 4);
    return node.negated
      ? say`any character but one that is ${both}${anyCase}`
      : say`one character that is ${both}${anyCase}`;
  }
  const list = lists[0] ?? [];
  return node.negated
    ? say`any character but ${list}${anyCase}`
    : depth > 0
      ? list
      : say`${isLoneMember(node) ? [] : ['one of ']}${list}${anyCase}`;
}

function isLoneMember({ operands }: CharacterClass): boolean {
  const [first, second] = operands.flat();
  return !second && first?.type !== 'ClassRange';
}
