import type { Character } from '../ast.js';
import { listOf, say, shorten, type Phrase } from './phrase.js';

const NAMES: Record<number, string> = {
  0x00: 'a null character',
  0x07: 'a bell character',
  0x08: 'a backspace',
  0x09: 'a tab',
  0x0a: 'a newline',
  0x0b: 'a vertical tab',
  0x0c: 'a form feed',
  0x0d: 'a carriage return',
  0x1b: 'an escape character',
  0x20: 'a space',
  0x7f: 'a delete character',
  0xa0: 'a no-break space',
  0x200b: 'a zero-width space',
  0x200d: 'a zero-width joiner',
  0x2028: 'a line separator',
  0x2029: 'a paragraph separator',
  0x3000: 'an ideographic space',
  0xfeff: 'a byte-order mark',
};

const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, '0');

function isVisible(code: number): boolean {
  return code <= 0x10ffff && !/[\p{C}\p{Z}\p{M}]/u.test(String.fromCodePoint(code));
}

/** A code point, by its looks where it has any and else by name or number. */
export function describeCodePoint(code: number): Phrase {
  return isVisible(code) ? say`${String.fromCodePoint(code)}` : [NAMES[code] ?? `U+${hex(code, 4)}`];
}

function isRawBytes({ form, value }: Character, encoding: string): boolean {
  return form === 'bytes' && value >= 0x80 && !/^UTF-?8/.test(encoding);
}

export function describeCharacter(character: Character, encoding: string): Phrase {
  if (!isRawBytes(character, encoding)) return describeCodePoint(character.value);
  return [
    character.value > 0xff
      ? `the ${encoding} character 0x${hex(character.value, 2)}`
      : `the byte 0x${hex(character.value, 2)}`,
  ];
}

/** A run of characters, such as: the text `ab` and a newline. */
export function describeText(characters: readonly Character[], encoding: string): Phrase {
  const parts: (string | Phrase)[] = [];
  for (const character of characters) {
    const last = parts.at(-1);
    const isSpaceInText = character.value === 0x20 && characters.some(({ value }) => value !== 0x20);
    if (isRawBytes(character, encoding) || !(isVisible(character.value) || isSpaceInText))
      parts.push(describeCharacter(character, encoding));
    else if (typeof last === 'string') parts[parts.length - 1] = last + String.fromCodePoint(character.value);
    else parts.push(String.fromCodePoint(character.value));
  }
  if (characters.length > 1 && characters.every(({ value }) => value === 0x20)) return say`${characters.length} spaces`;
  const phrases = parts.map((part) => {
    if (typeof part !== 'string') return part;
    if (part === ' ') return describeCodePoint(0x20);
    // Quotes make a space at either end visible.
    const text = part.trim() === part ? shorten(part, 40) : `"${shorten(part, 40)}"`;
    return Array.from(part).length === 1 ? say`the character ${text}` : say`the text ${text}`;
  });
  const hasCase = characters.some(
    ({ mode, value }) => mode.ignoreCase && value <= 0x10ffff && /\p{Cased}/u.test(String.fromCodePoint(value)),
  );
  return [...listOf(phrases, 'and', 4), hasCase ? ', in any case' : ''];
}
