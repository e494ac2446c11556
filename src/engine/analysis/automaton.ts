import type { Lowered } from '../match/lower.js';
import { ANY } from './assertions.js';
import type { Budget } from './budget.js';
import { NEWLINE, OUTSIDE, splitBy, type Alphabet, type Letters } from './letters.js';
import { RoadBuilder, type Loop, type Reading, type Road } from './roads.js';

/** Where a match can be between two characters. */
export interface State {
  id: number;
  /** An edge is here twice if there are two ways to take it. */
  edges: Edge[];
  /** The ways to end the match here. */
  exits: Exit[];
}

interface Passage {
  /** What the character before has to be. */
  before: Letters;
  /** What the next character has to be. */
  letters: Letters;
}

export interface Edge extends Passage {
  to: State;
  /** Absent where the search moves on to its next start. */
  reading: Reading | undefined;
  /** The outermost loop that goes round again on this edge. */
  loop: Loop | undefined;
}

export interface Exit extends Passage {
  /** False if it rests on an assertion that the automaton knows only in part. */
  certain: boolean;
}

/**
 * The states of a pattern. Of assertions it knows what they want of the neighbouring characters, and of atomic groups
 * and backreferences little, so it has more paths than the pattern: it suggests slow inputs, and the matcher decides.
 */
export interface Automaton {
  /** Where a search is before an attempt. It can pass over any character. */
  search: State;
  states: State[];
  loops: Loop[];
  alphabet: Alphabet;
  /** The groups of characters that the assertions tell apart when they look back. */
  contexts: Letters[];
}

export interface AutomatonOptions {
  /** Takes counted repeats of several rounds for loops. */
  loopsRounds: boolean;
  /** Whether Ruby starts attempts only at the starts of lines. */
  startsAtLines: boolean;
}

/** A way from a state that has consumed nothing yet. */
interface Way extends Exit {
  road: Road;
  loop: Loop | undefined;
  /** The outermost loop whose round has begun on this way, and so is still empty. */
  begun: Loop | undefined;
}

/** Two ways show an ambiguity, and assertions can split each of them. */
const MOST_WAYS_TO_A_ROAD = 6;

export function buildAutomaton(
  lowered: Lowered,
  alphabet: Alphabet,
  { loopsRounds, startsAtLines }: AutomatonOptions,
  budget: Budget,
): Automaton {
  const builder = new RoadBuilder(lowered, alphabet, budget, loopsRounds);
  const states = new Map<Road, State>();
  const stateAt = (road: Road): State => {
    const state = states.get(road) ?? { id: states.size, edges: [], exits: [] };
    states.set(road, state);
    return state;
  };
  const atLineStart = { before: OUTSIDE | NEWLINE, after: ANY, exact: true };
  const search = stateAt({ kind: 'check', condition: startsAtLines ? atLineStart : ALWAYS, next: builder.start() });
  for (const [start, state] of states) {
    for (const { road, before, letters, certain, loop } of waysFrom(start, budget)) {
      if (road.kind === 'read') state.edges.push({ before, letters, to: stateAt(road.next), reading: road, loop });
      else state.exits.push({ before, letters, certain });
    }
  }
  search.edges.push({ before: ANY, letters: alphabet.all, to: search, reading: undefined, loop: undefined });
  const contexts = splitBy(alphabet.all, [...builder.backwardLetters, startsAtLines ? NEWLINE : 0n]);
  return { search, states: [...states.values()], loops: builder.loops, alphabet, contexts };
}

const ALWAYS = { before: ANY, after: ANY, exact: true };

/** Each way to the next character, or to the end of the pattern. */
function waysFrom(start: Road, budget: Budget): Way[] {
  const found: Way[] = [];
  const visits = new Map<Road, number>();
  const pending: Way[] = [{ road: start, before: ANY, letters: ANY, certain: true, loop: undefined, begun: undefined }];
  for (let way = pending.pop(); way; way = pending.pop()) {
    budget.spend();
    const { road, loop, begun } = way;
    const count = visits.get(road) ?? 0;
    if (count === MOST_WAYS_TO_A_ROAD) continue;
    visits.set(road, count + 1);
    switch (road.kind) {
      case 'accept':
        found.push(way);
        break;
      case 'read':
        way.letters &= road.letters;
        if (way.letters) found.push(way);
        break;
      case 'fork':
        for (const next of road.ways.toReversed()) pending.push({ ...way, road: next });
        break;
      case 'check':
        way.before &= road.condition.before;
        way.letters &= road.condition.after;
        way.certain &&= road.condition.exact;
        way.road = road.next;
        if (way.before && way.letters) pending.push(way);
        break;
      case 'round':
        if (road.again && (!loop || road.loop.depth < loop.depth)) way.loop = road.loop;
        way.begun ??= road.loop;
        way.road = road.next;
        pending.push(way);
        break;
      case 'round-end':
        pending.push({ ...way, road: road.next, begun: begun === road.loop ? undefined : begun });
        // An empty round ends its loop.
        if (!begun) pending.push({ ...way, road: road.again });
    }
  }
  return found;
}

/** Whether some edges stand for a backreference. */
export function hasEchoes({ states }: Automaton): boolean {
  return states.some(({ edges }) => edges.some(({ reading }) => reading?.echo));
}

/** Whether the edge can be taken without leaving the loop. */
export function staysIn({ reading, loop: repeated }: Edge, loop: Loop): boolean {
  return reading?.loops[loop.depth] === loop && (!repeated || repeated.depth >= loop.depth);
}

/** The next characters before which a match can end in this state, after a character of `context`. */
export function endingLetters({ exits }: State, context: Letters, onlyCertain: boolean): Letters {
  let letters = 0n;
  for (const exit of exits) if (exit.before & context && (exit.certain || !onlyCertain)) letters |= exit.letters;
  return letters;
}
