import { endingLetters, staysIn, type Automaton, type Edge, type State } from './automaton.js';
import type { Budget } from './budget.js';
import { OUTSIDE, type Letters } from './letters.js';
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

/** The shortest text that takes each walker to its goal. */
export function walkTogether({ states, contexts }: Automaton, walk: Walk, budget: Budget): Move[] | undefined {
  const { walkers, parting } = walk;
  const queue = [{ at: walkers.map(({ from }) => from), context: walk.context, move: undefined as Move | undefined }];
  const seen = new Set<number>();
  for (const { at, context: before, move: previous } of queue) {
    for (const { letters: shared, edges } of jointEdges(walk, at, before, budget)) {
      // Once they have parted and met again, one way home does for both.
      if (parting && at[0] === at[1] && (edges[0] === edges[1]) === !previous) continue;
      const reached = edges.map(({ to }) => to);
      const place = reached.reduce((sum, { id }) => sum * states.length + id, 0);
      for (const [index, context] of contexts.entries()) {
        const [letters, key] = [shared & context, place * contexts.length + index];
        if (!letters || seen.has(key)) continue;
        const move = { letters, edges, previous };
        if (context === walk.context && walkers.every(({ to }, each) => to === reached[each])) return movesUpTo(move);
        seen.add(key);
        queue.push({ at: reached, context, move });
      }
    }
  }
  return undefined;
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
