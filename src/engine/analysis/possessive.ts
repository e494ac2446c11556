import type { Node, Quantifier } from '../ast.js';
import type { Lowered } from '../match/lower.js';
import { termsUnder, type RepeatTerm, type Term } from '../match/term.js';
import { has, intersection, type CharSet } from '../sets/char-set.js';
import type { Automaton } from './automaton.js';

/**
 * The `x+` and `x*` among `parts` that can be made possessive without changing any match or capture.
 *
 * After giving characters back, the next character is an `x`. If only the same repeat can take that one, any match
 * that follows could also have kept them, and greed tries that way first. So the first match never gives any back.
 */
export function safelyPossessive(
  lowered: Lowered,
  { states }: Automaton,
  parts: readonly (Node | null)[],
): Quantifier[] {
  const terms = termsUnder(lowered.root);
  if (terms.some(({ kind }) => ['backreference', 'call', 'conditional', 'absence'].includes(kind))) return [];
  const repeats = terms.filter((term) => term.kind === 'repeat');
  return repeats.flatMap((repeat) => {
    const { node } = repeat;
    if (!parts.includes(node) || node.type !== 'Quantifier' || !isPlainLoop(node, repeat)) return [];
    const [state, copy] = states.filter(({ loops }) => loops.at(-1) === repeat);
    if (!state || copy || repeat.body.shortest !== 1 || repeat.body.longest !== 1 || repeat.body.captures) return [];
    if (state.edges.some(({ to }) => to !== state && intersection(to.set, state.set).length > 0)) return [];
    const around = terms.filter((term) => term !== repeat && encloses(term.node, node));
    const from = Math.min(...state.loops.map((loop) => loop.node.start));
    const later = terms.filter((term) => term.node.end > from);
    return around.every(isNeutralAround) && later.every((term) => isNeutralAfter(term, state.set)) ? [node] : [];
  });
}

function isPlainLoop(node: Quantifier, { min, max, body }: RepeatTerm): boolean {
  const isSymbol = node.operator.end - node.operator.start === 1 && node.kind === 'greedy';
  const isUnmerged = node.min === min && node.max === null && max === Infinity && !('opening' in node.element);
  return isSymbol && isUnmerged && node.element.type !== 'Quantifier' && (body.kind === 'set' || body.kind === 'text');
}

function encloses(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Counted rounds, empty rounds and atomic groups all tell apart paths that end at the same place. */
function isNeutralAround(term: Term): boolean {
  if (term.kind !== 'repeat') return term.kind !== 'atomic' && term.kind !== 'look';
  return term.min <= 1 && (term.max === 1 || (term.max === Infinity && term.body.shortest > 0));
}

/** An assertion could hold in the middle of the run and not at its end, unless it wants the end of a line or text. */
function isNeutralAfter(term: Term, set: CharSet): boolean {
  if (term.kind !== 'anchor') return term.kind !== 'look' && term.kind !== 'atomic';
  const { kind } = term.node;
  return kind === 'text-end' || ((kind === 'line-end' || kind === 'text-end-or-final-newline') && !has(set, 10));
}
