import { readableMembers } from '../examples/characters.js';
import { codesOf } from '../match/lower-text.js';
import type { Lowered } from '../match/lower.js';
import { termsUnder } from '../match/term.js';
import { ASCII, has, type CharSet } from '../sets/char-set.js';

/** The characters that an attack can use, as one bit each. The more readable have the lower bits. */
export type Letters = bigint;

const READABLE = readableMembers(ASCII, 128);
const ASCII_CODES = [...new Set([...READABLE, ...Array(128).keys()])];
/** A letter, a blank and a sign from beyond ASCII. */
const WIDE_CODES = codesOf('é\u00a0€');
const MOST_WIDE_CODES = 40;

/** Stands for the start or the end of the text, where an assertion looks for a character. */
export const OUTSIDE: Letters = 1n;

function bitAt(index: number): Letters {
  return 2n << BigInt(index);
}

/** At each code, the letters of all ASCII codes below it. */
const BELOW = [0n];
for (let code = 0; code < 128; code++) BELOW.push((BELOW[code] ?? 0n) | bitAt(ASCII_CODES.indexOf(code)));

export function asciiLetters(set: CharSet): Letters {
  let letters = 0n;
  for (const [from, to] of set) {
    if (from > 127) break;
    letters |= (BELOW[Math.min(to, 127) + 1] ?? 0n) ^ (BELOW[from] ?? 0n);
  }
  return letters;
}

export const ASCII_LETTERS = asciiLetters(ASCII);
export const NEWLINE = asciiLetters([[10, 10]]);

/** All of ASCII, and as few other characters as give each set of one pattern a member. */
export class Alphabet {
  readonly all: Letters;
  private readonly wide: number[];

  constructor({ root, target }: Lowered, takesWideText: boolean) {
    this.wide = takesWideText ? [...WIDE_CODES] : [];
    for (const term of target.unicode ? termsUnder(root) : []) {
      for (const { set } of term.kind === 'set' ? [term] : term.kind === 'text' ? term.characters : [])
        if (this.wide.length < MOST_WIDE_CODES && !this.of(set)) this.wide.push(...readableMembers(set, 1));
    }
    this.all = bitAt(128 + this.wide.length) - 2n;
  }

  of(set: CharSet): Letters {
    let letters = asciiLetters(set);
    if ((set.at(-1)?.[1] ?? 0) < 128) return letters;
    for (const [index, code] of this.wide.entries()) if (has(set, code)) letters |= bitAt(128 + index);
    return letters;
  }

  /** The most readable of them. */
  spell(letters: Letters): string {
    const index = firstOf(letters).toString(2).length - 2;
    return String.fromCodePoint(ASCII_CODES[index] ?? this.wide[index - 128] ?? 0);
  }
}

export function firstOf(letters: Letters): Letters {
  return letters & -letters;
}

/** Splits `letters` into the groups that none of the `dividers` tells apart, the most readable first. */
export function splitBy(letters: Letters, dividers: Iterable<Letters>): Letters[] {
  const groups = [letters];
  for (const divider of dividers) {
    for (let index = groups.length - 1; index >= 0; index--) {
      const group = groups[index] ?? 0n;
      const inside = group & divider;
      if (!inside || inside === group) continue;
      groups[index] = inside;
      groups.push(group ^ inside);
    }
  }
  return groups.sort((a, b) => (firstOf(a) < firstOf(b) ? -1 : 1));
}
