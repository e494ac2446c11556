import type { Anchor } from '../ast.js';
import type { LookTerm, Term } from '../match/term.js';
import { posixSet } from '../sets/properties.js';
import { asciiLetters, NEWLINE, OUTSIDE, type Alphabet, type Letters } from './letters.js';

/** What an assertion wants of the characters on either side of it. */
export interface Condition {
  before: Letters;
  after: Letters;
  /** False if it wants more than that. */
  exact: boolean;
}

/** Every character, and the outside of the text. */
export const ANY: Letters = -1n;
export const UNKNOWN: Condition = { before: ANY, after: ANY, exact: false };

const ASCII_WORD = asciiLetters([
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
]);

/** The anchor holds where one of these does. */
export function anchorConditions({ kind, mode }: Anchor, alphabet: Alphabet): Condition[] {
  const between = (before: Letters, after: Letters): Condition => ({ before, after, exact: true });
  switch (kind) {
    case 'text-start':
    case 'search-start':
      return [between(OUTSIDE, ANY)];
    case 'line-start':
      return [between(OUTSIDE | NEWLINE, ANY)];
    case 'text-end':
      return [between(ANY, OUTSIDE)];
    case 'line-end':
      return [between(ANY, OUTSIDE | NEWLINE)];
    case 'text-end-or-final-newline':
      return [between(ANY, OUTSIDE), { ...UNKNOWN, after: NEWLINE }];
    default: {
      const word = mode.charset === 'ascii' ? ASCII_WORD : alphabet.of(posixSet('word'));
      const afterWord = kind === 'word-boundary' ? ~word : word;
      return [between(word, afterWord), between(~word, ~afterWord)];
    }
  }
}

export function lookCondition({ body, behind, negated }: LookTerm, alphabet: Alphabet): Condition {
  const { certain, possible } = neighbourOf(body, behind, alphabet);
  const letters = negated ? ~certain : possible;
  return { before: behind ? letters : ANY, after: behind ? ANY : letters, exact: certain === possible };
}

interface Neighbour {
  /** Beside these the contents of a lookaround match, whatever lies further off. */
  certain: Letters;
  /** Beside no others can they match. */
  possible: Letters;
}

const ANY_NEIGHBOUR: Neighbour = { certain: 0n, possible: ANY };
const DEEPEST = 20;

function neighbourOf(term: Term | undefined, behind: boolean, alphabet: Alphabet, depth = 0): Neighbour {
  if (!term || depth > DEEPEST) return ANY_NEIGHBOUR;
  const inner = (part: Term | undefined): Neighbour => neighbourOf(part, behind, alphabet, depth + 1);
  const nearest = (parts: readonly Term[]): Neighbour => {
    const { certain, possible } = inner(parts.at(behind ? -1 : 0));
    return { certain: parts.length === 1 ? certain : 0n, possible };
  };
  switch (term.kind) {
    case 'set': {
      const letters = alphabet.of(term.set);
      return { certain: letters, possible: letters };
    }
    case 'text':
      return nearest(term.characters);
    case 'sequence':
      return nearest(term.terms);
    case 'choice':
      return term.terms
        .map(inner)
        .reduce((a, b) => ({ certain: a.certain | b.certain, possible: a.possible | b.possible }));
    case 'capture':
    case 'options':
      return inner(term.body);
    case 'repeat':
      return term.min === 0 ? ANY_NEIGHBOUR : { certain: 0n, possible: inner(term.body).possible };
    case 'anchor': {
      const [only, another] = anchorConditions(term.node, alphabet);
      if (!only || another || (behind ? only.after : only.before) !== ANY) return ANY_NEIGHBOUR;
      const letters = behind ? only.before : only.after;
      return { certain: letters, possible: letters };
    }
    default:
      return ANY_NEIGHBOUR;
  }
}
