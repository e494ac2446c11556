import { endingLetters, staysIn, type Automaton, type Edge, type State } from './automaton.js';
import { Budget, withinBudget } from './budget.js';
import { firstOf, OUTSIDE, splitBy, type Letters } from './letters.js';
import type { Loop } from './roads.js';

/** One character, read along an edge by each walker. */
export interface Move {
  letters: Letters;
  edges: Edge[];
  previous: Move | undefined;
}

/** A state, with the kind of character that led to it and the shortest way there. */
export interface Arrival {
  state: State;
  context: Letters;
  move: Move | undefined;
}

/** All that a search can come to from the start of the text, the nearest first. */
export function arrivalsIn({ search, contexts }: Automaton, budget: Budget): Arrival[] {
  const arrivals: Arrival[] = [{ state: search, context: OUTSIDE, move: undefined }];
  const seen = new Set<number>();
  for (const { state, context: before, move: previous } of arrivals) {
    budget.spend(state.edges.length);
    for (const edge of state.edges) {
      if (!(edge.before & before)) continue;
      for (const [index, context] of contexts.entries()) {
        const [letters, key] = [edge.letters & context, edge.to.id * contexts.length + index];
        if (!letters || seen.has(key)) continue;
        seen.add(key);
        arrivals.push({ state: edge.to, context, move: { letters, edges: [edge], previous } });
      }
    }
  }
  return arrivals;
}

/** The states that text of these letters can lead to. */
export function reachedBy(letters: Letters, from: State, budget: Budget): Set<State> {
  const reached = new Set([from]);
  for (const { edges } of reached) {
    budget.spend(edges.length);
    for (const edge of edges) if (edge.letters & letters) reached.add(edge.to);
  }
  return reached;
}

export interface Walker {
  from: State;
  to: State;
  within?: Loop;
  /** Keeps it from where the match is certain to end, since Ruby never backtracks out of there. */
  mustFail: boolean;
}

export interface Walk {
  walkers: Walker[];
  /** The kind of character before the text, and so also of its last. */
  context: Letters;
  /** The two walkers have to set out by different edges. */
  parting?: boolean;
  /** Keeps them from the copies that stand for backreferences. */
  avoidsEchoes?: boolean;
}

const WARY_BUDGET = 10_000;

/**
 * The shortest text that takes each walker to its goal. Another way through the pattern may end the match on that
 * one, so next comes the shortest on which none can.
 */
export function* walksTogether(automaton: Automaton, walk: Walk, budget: Budget): Generator<Move[]> {
  const shortest = walkTogether(automaton, walk, undefined, budget);
  if (!shortest) return;
  yield shortest;
  const crowd = [...new Set(walk.walkers.map(({ from }) => from))];
  const wary = withinBudget(() => walkTogether(automaton, walk, crowd, new Budget(WARY_BUDGET)));
  if (wary) yield wary;
}

/** The `crowd` takes every edge that it can, and must not come to the end of a match. */
function walkTogether(
  { states, contexts }: Automaton,
  walk: Walk,
  crowd: State[] | undefined,
  budget: Budget,
): Move[] | undefined {
  const { walkers, parting } = walk;
  const queue = [
    { at: walkers.map(({ from }) => from), context: walk.context, crowd, move: undefined as Move | undefined },
  ];
  const seen = new Set<number | string>();
  for (const { at, context: before, crowd: others, move: previous } of queue) {
    const steps = others
      ? stepsOf(others, before, contexts, budget)
      : contexts.map((context) => ({ context, letters: context, crowd }));
    for (const { letters: shared, edges } of jointEdges(walk, at, before, budget)) {
      // Once they have parted and met again, one way home does for both.
      if (parting && at[0] === at[1] && (edges[0] === edges[1]) === !previous) continue;
      const reached = edges.map(({ to }) => to);
      const place = reached.reduce((sum, { id }) => sum * states.length + id, 0) * contexts.length;
      for (const step of steps) {
        const { context } = step;
        const letters = shared & step.letters;
        if (!letters) continue;
        const number = place + contexts.indexOf(context);
        const key = step.crowd ? `${number} ${keyOf(step.crowd)}` : number;
        if (seen.has(key)) continue;
        const move = { letters, edges, previous };
        const isHome = context === walk.context && walkers.every(({ to }, each) => to === reached[each]);
        if (isHome && (!step.crowd || readsAgain(step.crowd, move))) return movesUpTo(move);
        seen.add(key);
        queue.push({ at: reached, context, crowd: step.crowd, move });
      }
    }
  }
  return undefined;
}

/** Whether the crowd gets through the text once more without a match. */
function readsAgain(crowd: State[], last: Move): boolean {
  let [states, before] = [crowd, last.letters];
  for (const move of movesUpTo(last)) {
    const letter = firstOf(move.letters);
    if (canEnd(states, before, letter)) return false;
    [states, before] = [statesAfter(states, before, letter), letter];
  }
  return true;
}

/** Whether a match may end in one of the states, between two such characters. */
export function canEnd(states: readonly State[], before: Letters, next: Letters): boolean {
  return states.some((state) => endingLetters(state, before, false) & next);
}

interface Step {
  letters: Letters;
  context: Letters;
  crowd: State[] | undefined;
}

/** The characters on which a crowd goes on without a match, each group with where it leads. */
function stepsOf(crowd: State[], before: Letters, contexts: Letters[], budget: Budget): Step[] {
  const dividers = new Set(crowd.flatMap(({ edges }) => edges.map(({ letters }) => letters)));
  const open = crowd.reduce((letters, state) => letters & ~endingLetters(state, before, false), -1n);
  return contexts.flatMap((context) =>
    (context & open ? splitBy(context & open, dividers) : []).map((letters) => {
      budget.spend(crowd.length + dividers.size);
      return { letters, context, crowd: statesAfter(crowd, before, letters) };
    }),
  );
}

/** All that one character leads to from these states, in the order of the ids. */
export function statesAfter(states: readonly State[], before: Letters, letters: Letters): State[] {
  const reached = new Set<State>();
  for (const { edges } of states)
    for (const edge of edges) if (edge.letters & letters && edge.before & before) reached.add(edge.to);
  return [...reached].sort((a, b) => a.id - b.id);
}

export function keyOf(states: readonly State[]): string {
  return states.map(({ id }) => id).join();
}

function jointEdges(walk: Walk, at: State[], context: Letters, budget: Budget): Omit<Move, 'previous'>[] {
  let partial: Omit<Move, 'previous'>[] = [{ letters: -1n, edges: [] }];
  // The last walker is the most confined, so it thins out the ways first.
  for (let index = at.length - 1; index >= 0; index--) {
    const [state, walker] = [at[index], walk.walkers[index]];
    if (!state || !walker) break;
    const goesOn = walker.mustFail ? ~endingLetters(state, context, true) : -1n;
    const longer: typeof partial = [];
    budget.spend(state.edges.length);
    for (const edge of state.edges) {
      if (walker.within && !staysIn(edge, walker.within)) continue;
      if (!(edge.before & context) || (walk.avoidsEchoes && edge.reading?.echo)) continue;
      const own = edge.letters & goesOn;
      budget.spend(partial.length);
      for (const { letters, edges } of partial)
        if (letters & own) longer.push({ letters: letters & own, edges: [edge, ...edges] });
    }
    partial = longer;
  }
  return partial;
}

export function movesUpTo(last: Move | undefined): Move[] {
  const moves: Move[] = [];
  for (let move = last; move; move = move.previous) moves.push(move);
  return moves.reverse();
}
