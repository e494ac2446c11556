import { intersection, type CharSet } from '../sets/char-set.js';
import { ANYTHING, type Automaton, type Edge, type State } from './automaton.js';
import type { Budget } from './budget.js';

/** The sets of states that can all reach each other, and so can be gone round without end. */
export function cyclesOf({ states }: Automaton): Set<State>[] {
  // Kosaraju's algorithm: order the states by when a search leaves them, then search the reversed graph.
  const order: State[] = [];
  const visited = new Set<State>();
  const sources = states.map((): State[] => []);
  for (const root of states) {
    if (visited.has(root)) continue;
    visited.add(root);
    const path = [{ state: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const to = top.state.edges[top.next++]?.to;
      if (!to) {
        order.push(top.state);
        path.pop();
        continue;
      }
      sources[to.id]?.push(top.state);
      if (!visited.has(to)) path.push({ state: to, next: 0 });
      visited.add(to);
    }
  }
  const cycles: Set<State>[] = [];
  for (const root of order.reverse()) {
    if (!visited.delete(root)) continue;
    const members = new Set([root]);
    for (const member of members)
      for (const source of sources[member.id] ?? []) if (visited.delete(source)) members.add(source);
    if (members.size > 1 || root.edges.some(({ to }) => to === root)) cycles.push(members);
  }
  return cycles;
}

/** The shortest way from `from` to each state that it reaches, as the state before it. */
export function shortestWays(from: State, budget: Budget): Map<State, State | undefined> {
  const before = new Map<State, State | undefined>([[from, undefined]]);
  for (const state of before.keys()) {
    budget.spend(state.edges.length);
    for (const { to } of state.edges) if (!before.has(to) && to.set.length > 0) before.set(to, state);
  }
  return before;
}

/** The characters to read on the way to `state`, its own the last. */
export function wayTo(state: State, before: ReadonlyMap<State, State | undefined>): CharSet[] {
  const sets: CharSet[] = [];
  for (let at: State | undefined = state; at && before.get(at); at = before.get(at)) sets.push(at.set);
  return sets.reverse();
}

/** One character read along several edges at once. */
export interface Move {
  set: CharSet;
  edges: Edge[];
  previous: Move | undefined;
}

export interface JointSearch {
  from: State[];
  to: State[];
  /** For each walker, the states that it must stay among. */
  bounds: (ReadonlySet<State> | ReadonlyMap<State, unknown>)[];
}

/** Above what the budget allows, and small enough for three ids to fit in one number. */
const MOST_STATES = 2 ** 17;

/** Asked so often that building the intersection would show. */
export function overlap(left: CharSet, right: CharSet): boolean {
  for (let l = 0, r = 0; ;) {
    const a = left[l];
    const b = right[r];
    if (!a || !b) return false;
    if (a[1] < b[0]) l++;
    else if (b[1] < a[0]) r++;
    else return true;
  }
}

/** The shortest text that takes each walker from its start to its goal, the first two by different edges. */
export function walkTogether({ from, to, bounds }: JointSearch, budget: Budget): Move[] | undefined {
  const queue = [{ states: from, parted: false, move: undefined as Move | undefined }];
  const seen = new Set<number>();
  for (const { states, parted: partedBefore, move: previous } of queue) {
    for (const { set, edges } of jointEdges(states, bounds, budget)) {
      const parted = partedBefore || edges[0] !== edges[1];
      const [reached, move] = [edges.map((edge) => edge.to), { set, edges, previous }];
      if (parted && reached.every((state, index) => state === to[index])) return movesUpTo(move);
      const key = reached.reduce((sum, { id }) => sum * MOST_STATES + id, Number(parted));
      if (!seen.has(key)) queue.push({ states: reached, parted, move });
      seen.add(key);
    }
  }
  return undefined;
}

function jointEdges(states: State[], bounds: JointSearch['bounds'], budget: Budget): Omit<Move, 'previous'>[] {
  let partial: Omit<Move, 'previous'>[] = [{ set: [], edges: [] }];
  for (const [index, state] of states.entries()) {
    const longer: typeof partial = [];
    budget.spend(partial.length * state.edges.length);
    for (const edge of state.edges) {
      if (!bounds[index]?.has(edge.to)) continue;
      for (const { set, edges } of partial) {
        const own = edge.to.set;
        if (index > 0 && !overlap(set, own)) continue;
        const shared = index === 0 || set === own || set === ANYTHING ? own : intersection(set, own);
        longer.push({ set: shared, edges: [...edges, edge] });
      }
    }
    partial = longer;
  }
  return partial;
}

function movesUpTo(last: Move): Move[] {
  const moves: Move[] = [];
  for (let move: Move | undefined = last; move; move = move.previous) moves.push(move);
  return moves.reverse();
}
