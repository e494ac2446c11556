import type { Node } from '../ast.js';
import type { RepeatTerm } from '../match/term.js';
import type { CharSet } from '../sets/char-set.js';
import { ANYTHING, type Automaton, type Edge, type State } from './automaton.js';
import type { Budget } from './budget.js';
import { cyclesOf, overlap, shortestWays, walkTogether, wayTo, type Move } from './paths.js';

/** Text that the automaton can read in many ways. Each set stands for one character. */
export interface Ambiguity {
  growth: 'exponential' | 'polynomial';
  prefix: CharSet[];
  pump: CharSet[];
  /** The two parts that can take the pump. The second is null when it is the search, which starts anew each time. */
  parts: [Node, Node | null];
  /** The states that the pump leads through. */
  states: State[];
}

/** A limit below this keeps polynomial time small. */
const LONG_ENOUGH = 1000;

/** One cycle that can be gone round in two ways on the same text. */
export function* exponentialAmbiguities(automaton: Automaton, budget: Budget): Generator<Ambiguity> {
  const ways = shortestWays(automaton.start, budget);
  for (const cycle of cyclesOf(automaton).flatMap(withoutEchoesFirst)) {
    for (const state of cycle) {
      if (!ways.has(state) || !forks(state, cycle, budget)) continue;
      const moves = walkTogether({ from: [state, state], to: [state, state], bounds: [cycle, cycle] }, budget);
      if (moves) yield ambiguity('exponential', wayTo(state, ways), moves, rivalsIn(moves));
    }
  }
}

/** A way through a backreference is only a guess, and could put the blame on the wrong part. */
function withoutEchoesFirst(cycle: Set<State>): Set<State>[] {
  const certain = new Set([...cycle].filter(({ echo }) => !echo));
  return certain.size < cycle.size ? [certain, cycle] : [cycle];
}

function forks(state: State, cycle: ReadonlySet<State>, budget: Budget): boolean {
  const targets = state.edges.map(({ to }) => to).filter((to) => cycle.has(to));
  return targets.some(({ set }, index) => {
    budget.spend(index);
    return targets.slice(0, index).some((other) => overlap(set, other.set));
  });
}

/** Two cycles, one after the other, where the same text goes round each and also leads from one to the other. */
export function* polynomialAmbiguities(automaton: Automaton, budget: Budget): Generator<Ambiguity> {
  const ways = shortestWays(automaton.start, budget);
  const cycles = cyclesOf(automaton).map((cycle) => ({ cycle, entries: entriesOf(cycle) }));
  for (const { cycle, entries } of cycles) {
    for (const first of entries.filter((state) => ways.has(state))) {
      const reached = shortestWays(first, budget);
      for (const later of cycles.filter((other) => other.cycle !== cycle)) {
        for (const second of later.entries) {
          budget.spend();
          if (!reached.has(second) || !overlap(first.set, second.set)) continue;
          const search = { from: [first, first, second], to: [first, second, second] };
          const moves = walkTogether({ ...search, bounds: [cycle, reached, later.cycle] }, budget);
          if (moves) yield ambiguity('polynomial', wayTo(first, ways), moves, [partOf(first), partOf(second)]);
        }
      }
    }
  }
}

/** A cycle that the search runs into again from each position that it tries. */
export function* searchAmbiguities({ start, states }: Automaton, budget: Budget): Generator<Ambiguity> {
  const search: State = { ...start, id: states.length, set: ANYTHING, edges: [...start.edges] };
  search.edges.push({ to: search, loop: undefined });
  const reached = shortestWays(search, budget);
  for (const cycle of cyclesOf({ start, states })) {
    for (const state of entriesOf(cycle).filter((each) => reached.has(each))) {
      const bounds = [new Set([search]), reached, cycle];
      const moves = walkTogether({ from: [search, search, state], to: [search, state, state], bounds }, budget);
      if (moves) yield ambiguity('polynomial', [], moves, [partOf(state), null]);
    }
  }
}

/** The states from which a long loop goes round again. */
function entriesOf(cycle: ReadonlySet<State>): State[] {
  return [...cycle].filter(({ edges }) => edges.some(({ loop }) => loop && loop.max >= LONG_ENOUGH));
}

function ambiguity(
  growth: Ambiguity['growth'],
  prefix: CharSet[],
  moves: Move[],
  parts: Ambiguity['parts'],
): Ambiguity {
  const states = moves.flatMap(({ edges }) => edges.map(({ to }) => to));
  return { growth, prefix, pump: moves.map(({ set }) => set), parts, states };
}

function partOf({ loops, term }: State): Node {
  return (loops.at(-1) ?? term).node;
}

/** The parts that the two walkers are in where they part. */
function rivalsIn(moves: Move[]): [Node, Node] {
  const [left, right] = moves.find(({ edges }) => edges[0] !== edges[1])?.edges as [Edge, Edge];
  const shared = left.to.loops.filter((loop) => right.to.loops.includes(loop));
  const own = ({ to }: Edge): RepeatTerm | undefined => to.loops.findLast((loop) => !shared.includes(loop));
  const sameNode = left.to.term.node === right.to.term.node;
  const [one, other] = [left, right].map((edge) =>
    sameNode ? (edge.loop?.node ?? partOf(edge.to)) : (own(edge) ?? edge.to.term).node,
  ) as [Node, Node];
  if (one === other) return [shared.findLast(({ node }) => node !== one)?.node ?? left.to.term.node, one];
  return one.start <= other.start ? [one, other] : [other, one];
}
