import { readableMembers } from '../examples/characters.js';
import { codesOf, textOf } from '../match/lower-text.js';
import { partsOf, termsUnder, type Term } from '../match/term.js';
import { has, type CharSet } from '../sets/char-set.js';

// Onigmo's search takes shortcuts that our matcher does not. An attack has to be slow in spite of them.

function isEntered(term: Term): boolean {
  if (term.kind === 'repeat') return term.min > 0 && term.max < Infinity;
  if (term.kind === 'look') return !term.behind && !term.negated;
  return ['sequence', 'capture', 'options', 'atomic'].includes(term.kind);
}

/** The terms that Onigmo knows every match to go through. It does not look into endless repeats. */
function requiredTerms(root: Term): Term[] {
  return termsUnder(root, isEntered);
}

/** Onigmo rates a larger set as too common to look for. */
const MOST_TELLING_MEMBERS = 16;

/** Whether the pattern starts with text or a small set. Onigmo prefers that to anything behind an endless repeat. */
function hasEarlyLandmark(root: Term): boolean {
  // What follows a lookahead or a counted repeat lies at a known distance, and may be preferred in turn.
  const keepsDistance = (term: Term): boolean =>
    (term.kind === 'look' && !term.negated) || (term.kind === 'repeat' && term.counted && term.max < Infinity);
  if (termsUnder(root).some(keepsDistance)) return false;
  const first = requiredTerms(root).find((term) => term.longest > 0 && !isEntered(term));
  return first?.kind === 'text' ? !first.folded : first?.kind === 'set' && first.form === 'class' && isSmall(first.set);
}

function isSmall(set: CharSet): boolean {
  const members = set.reduce((sum, [from, to]) => sum + to - from + 1, 0);
  return members <= MOST_TELLING_MEMBERS && (set.at(-1)?.[1] ?? 0) < 0x80;
}

/** Onigmo gives up at once on text that lacks a string or a set that the pattern needs. This is what to add. */
export function missingPieces(root: Term, from: number, text: string): string {
  if (root.node.start <= from && hasEarlyLandmark(root)) return '';
  let added = '';
  for (const term of requiredTerms(root)) {
    if (term.node.end <= from) continue;
    if (term.kind === 'text' && !(text + added).includes(textOf(term.codes))) added += textOf(term.codes);
    if (term.kind === 'set' && !holdsMember(text + added, term.set)) added += textOf(readableMembers(term.set, 1));
    // Of a choice Onigmo looks for what any branch needs, so one branch will do.
    const branch = term.kind === 'choice' && term.shortest > 0 && term.terms.find(({ node }) => node.end > from);
    if (branch) added += missingPieces(branch, from, text + added);
  }
  return added;
}

function holdsMember(text: string, set: CharSet): boolean {
  return codesOf(text).some((code) => has(set, code));
}

/** A pattern that starts with `.*` or `.+` is tried only at the start of the text, or of each line. */
export function startsWithDotStar(root: Term): boolean {
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === 'repeat' && term.body.kind === 'set' && term.body.form === 'dot') {
      if (term.max === Infinity && term.greedy) continue;
      return false;
    }
    const parts = term.kind === 'choice' ? term.terms : [partsOf(term).find(({ longest }) => longest > 0)];
    for (const part of parts) {
      if (!part) return false;
      pending.push(part);
    }
  }
  return true;
}
