import type { Node } from '../ast.js';
import type { Term } from '../match/term.js';
import { hasEchoes, staysIn, type Automaton, type Edge, type State } from './automaton.js';
import type { Budget } from './budget.js';
import type { Letters } from './letters.js';
import { arrivalsIn, movesUpTo, reachedBy, walksTogether, type Arrival, type Move } from './paths.js';
import type { Loop, Reading } from './roads.js';

/** Text that the automaton can read in many ways. */
export interface Ambiguity {
  /**
   * What takes the time: the many ways round one `loop`, the ways to share the text out between two `loops`, the
   * `search` that starts anew at each place, or the many returns from a `call`.
   */
  cause: 'loop' | 'loops' | 'search' | 'call';
  automaton: Automaton;
  prefix: Letters[];
  pump: Letters[];
  /** The two parts that can take the pump. The second is null when it is the search, which starts anew each time. */
  parts: [Node, Node | null];
  /** Where a pump leaves the ways. Those from the last of these have to fail, and at best all. */
  states: State[];
  /** The pumps after which a counted repeat is used up. */
  mostRepeats: number;
}

/** One loop that can be gone round in two ways on the same text. */
export function* exponentialAmbiguities(
  automaton: Automaton,
  budget: Budget,
  canBeSlow: (loop: Loop) => boolean,
): Generator<Ambiguity> {
  const arrivals = arrivalsIn(automaton, budget);
  // A way through a backreference is only a guess, and could put the blame on the wrong part.
  for (const avoidsEchoes of hasEchoes(automaton) ? [true, false] : [false]) {
    for (const { state, context, move } of arrivals) {
      const within = move?.edges[0]?.reading?.loops.find((loop) => automaton.loops.includes(loop) && canBeSlow(loop));
      if (!within || !forks(state, within)) continue;
      const walker = { from: state, to: state, within, mustFail: true };
      const walk = { walkers: [walker, walker], context, parting: true, avoidsEchoes };
      for (const moves of walksTogether(automaton, walk, budget)) {
        const [prefix, pump] = [lettersOf(movesUpTo(move)), lettersOf(moves)];
        const [parts, mostRepeats] = [rivalsIn(moves), repeatsThatFit(moves)];
        yield { cause: 'loop', automaton, prefix, pump, parts, states: [state], mostRepeats };
      }
    }
  }
}

function forks({ edges }: State, loop: Loop): boolean {
  let seen = 0n;
  for (const edge of edges) {
    if (!staysIn(edge, loop)) continue;
    if (seen & edge.letters) return true;
    seen |= edge.letters;
  }
  return false;
}

function repeatsThatFit(moves: Move[]): number {
  const rounds = moves.flatMap(({ edges }) => edges.flatMap(({ loop }) => loop ?? []));
  const [outermost] = rounds.toSorted((a, b) => a.depth - b.depth);
  // The two ways are taken about equally often.
  return outermost ? (2 * outermost.mostRounds) / rounds.filter((loop) => loop === outermost).length : Infinity;
}

/** Two loops, one after the other, where the same text goes round each and also leads from one to the other. */
export function* polynomialAmbiguities(
  automaton: Automaton,
  budget: Budget,
  canBeSlow: (loop: Loop) => boolean,
): Generator<Ambiguity> {
  const ends = roundEnds(automaton, budget);
  const slowEnds = ends.filter(({ loop }) => canBeSlow(loop));
  for (const first of ends) {
    const reached = reachedBy(first.loop.letters, first.state, budget);
    budget.spend(ends.length >> 2);
    for (const second of slowEnds) {
      const { state, context, loop } = second;
      if (loop === first.loop || state === first.state || context !== first.context) continue;
      if (!reached.has(state) || !(loop.letters & first.loop.letters)) continue;
      const walkers = [
        { from: first.state, to: first.state, within: first.loop, mustFail: false },
        { from: first.state, to: state, mustFail: false },
        { from: state, to: state, within: loop, mustFail: true },
      ];
      for (const moves of walksTogether(automaton, { walkers, context }, budget)) {
        const [prefix, pump] = [lettersOf(movesUpTo(first.move)), lettersOf(moves)];
        const mostRepeats = Math.min(first.loop.mostRounds, loop.mostRounds);
        const parts: Ambiguity['parts'] = [first.loop.term.node, loop.term.node];
        yield { cause: 'loops', automaton, prefix, pump, parts, states: [first.state, state], mostRepeats };
      }
    }
  }
}

/**
 * A loop that a search runs into again from each position that it tries. If it goes on to `every` match, the attempts
 * may also succeed, once they have come back from the loop.
 */
export function* searchAmbiguities(
  automaton: Automaton,
  budget: Budget,
  canBeSlow: (loop: Loop) => boolean,
  every = false,
): Generator<Ambiguity> {
  if (!automaton.loops.some(canBeSlow)) return;
  for (const { state, context, loop } of roundEnds(automaton, budget)) {
    if (!canBeSlow(loop)) continue;
    const walkers = [
      { from: automaton.search, to: state, mustFail: !every },
      { from: state, to: state, within: loop, mustFail: true },
    ];
    const parts: Ambiguity['parts'] = [loop.term.node, null];
    const mostRepeats = loop.mostRounds;
    for (const moves of walksTogether(automaton, { walkers, context }, budget))
      yield { cause: 'search', automaton, prefix: [], pump: lettersOf(moves), parts, states: [state], mostRepeats };
  }
}

/** A loop in a called group. Ruby looks through all the loop's open choices each time that it returns from the call. */
export function* callAmbiguities(automaton: Automaton, budget: Budget): Generator<Ambiguity> {
  for (const { state, context, loop, move } of roundEnds(automaton, budget)) {
    const called = move?.edges[0]?.reading?.loops.find(
      ({ term, depth }) => term.kind === 'capture' && depth < loop.depth,
    );
    if (!called) continue;
    const walkers = [{ from: state, to: state, within: loop, mustFail: true }];
    for (const moves of walksTogether(automaton, { walkers, context }, budget)) {
      const [prefix, pump] = [lettersOf(movesUpTo(move)), lettersOf(moves)];
      const parts: Ambiguity['parts'] = [loop.term.node, called.term.node];
      yield { cause: 'call', automaton, prefix, pump, parts, states: [state], mostRepeats: loop.mostRounds };
    }
  }
}

/** The places from which a loop goes round again. */
function roundEnds(automaton: Automaton, budget: Budget): (Arrival & { loop: Loop })[] {
  return arrivalsIn(automaton, budget).flatMap((arrival) => {
    const loops = new Set(arrival.state.edges.flatMap(({ loop }) => loop ?? []));
    return [...loops].map((loop) => ({ ...arrival, loop }));
  });
}

function lettersOf(moves: Move[]): Letters[] {
  return moves.map(({ letters }) => letters);
}

/** The parts that the two walkers are in where they part. */
function rivalsIn(moves: Move[]): [Node, Node] {
  const edges = moves[0]?.edges as [Edge, Edge];
  const [left, right] = edges.map(({ reading }) => reading) as [Reading, Reading];
  const shared = left.repeats.filter((repeat) => right.repeats.includes(repeat));
  const partOf = ({ repeats, term }: Reading, { loop }: Edge): Term =>
    left.term.node === right.term.node
      ? (loop?.term ?? repeats.at(-1) ?? term)
      : (repeats.findLast((repeat) => !shared.includes(repeat)) ?? term);
  const [one, other] = [partOf(left, edges[0]).node, partOf(right, edges[1]).node];
  if (one === other) return [shared.findLast(({ node }) => node !== one)?.node ?? left.term.node, one];
  return one.start <= other.start ? [one, other] : [other, one];
}
