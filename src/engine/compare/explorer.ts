import { textOf } from '../match/lower-text.js';
import { ASCII } from '../sets/char-set.js';
import { alphabetOf, UNICODE, type Letter } from './alphabet.js';
import { FALSE, isSublist, TRUE, type Clause, type Formula } from './formula.js';
import type { Graph, Vertex } from './graph.js';
import { Stepper, type Past } from './stepper.js';

/** Ruby compiles an ASCII pattern anew for a text that has a character beyond ASCII, so each kind is searched apart. */
export type Texts = 'ascii' | 'wide';

/** A text so far, and what its rest has to do. */
interface State {
  past: Past;
  lacksWide: boolean;
  /** One way through the accepting pattern, or through each of two. */
  wanted: Clause;
  /** Every way through the pattern that has to reject. */
  unwanted: Formula;
  unwantedIds: number[];
  /** The slots of the groups' starts and ends on which the two patterns disagree so far. */
  disputed: readonly number[];
  before: State | undefined;
  code: number;
  length: number;
  isOutdone: boolean;
}

const STATE_COST = 8;

/**
 * Searches all texts, shortest first. Only the rejecting pattern is made deterministic, and a state is dropped if
 * another asks no more of the rest of the text (an antichain). A search that ends without a text is a proof.
 */
export class Explorer {
  private readonly stepper: Stepper;
  private readonly alphabet: Letter[];

  constructor(
    private readonly graph: Graph,
    private readonly texts: Texts,
  ) {
    this.stepper = new Stepper(graph);
    this.alphabet = alphabetOf(graph, texts === 'ascii' ? ASCII : UNICODE);
  }

  /** Texts that one automaton accepts and the other does not. */
  acceptedOnlyBy(accepting: Vertex, rejecting: Vertex): Iterable<string> {
    const { stepper } = this;
    const wanted = stepper.logic.clause([stepper.claimOf(accepting, 'match')]);
    return this.search(wanted, stepper.logic.of(stepper.claimOf(rejecting, 'match')), false);
  }

  /** Texts that both automata accept, with any marks or only with marks that differ. */
  acceptedByBoth(old: Vertex, edited: Vertex, withOtherMarks: boolean): Iterable<string> {
    const { stepper } = this;
    const claims = withOtherMarks
      ? [stepper.claimOf(old, 'old'), stepper.claimOf(edited, 'new')]
      : [stepper.claimOf(old, 'match'), stepper.claimOf(edited, 'match')];
    return this.search(stepper.logic.clause([...new Set(claims)].sort((a, b) => a - b)), FALSE, withOtherMarks);
  }

  private *search(wanted: Clause, unwanted: Formula, needsDispute: boolean): Iterable<string> {
    const { stepper } = this;
    const kept = new Map<string, State[]>();
    const queue: State[] = [];
    const offer = (state: State): void => {
      const isHopeless = needsDispute ? this.staysAgreed(state) : impliesOneOf(state.wanted, state.unwanted);
      if (!isHopeless && this.keep(state, kept)) queue.push(state);
    };
    const first = { past: stepper.start, lacksWide: this.texts === 'wide', wanted, unwanted, disputed: [] };
    offer({ ...first, unwantedIds: idsOf(unwanted), before: undefined, code: 0, length: 0, isOutdone: false });
    for (const state of queue) {
      if (state.isOutdone) continue;
      const ends = state.lacksWide ? [] : this.successors(state, undefined);
      const isFound = ends.some(({ disputed }) => !needsDispute || disputed.length > 0);
      if (isFound) yield textTo(state);
      // What starts with a text that was found is no news, but every text starts with the empty one.
      if (!isFound || state.length === 0)
        for (const letter of this.alphabet) this.successors(state, letter).forEach(offer);
    }
  }

  private successors(before: State, letter: Letter | undefined): State[] {
    const { stepper } = this;
    const at = stepper.positionAt(before.past, letter);
    const ways = stepper.stepClause(before.wanted, at);
    const unwanted = ways.length > 0 ? stepper.step(before.unwanted, at) : TRUE;
    if (unwanted === TRUE) return [];
    const unwantedIds = idsOf(unwanted);
    return ways.map((way) => {
      const { wanted, disputed } = this.takeNotes(way, before.disputed);
      return {
        past: letter ? stepper.pastAfter(at) : before.past,
        lacksWide: before.lacksWide && !letter?.isWide,
        wanted,
        unwanted,
        unwantedIds,
        disputed,
        before,
        code: letter?.code ?? 0,
        length: before.length + 1,
        isOutdone: false,
      };
    });
  }

  /** A slot that both patterns set here is agreed, and one that only one sets is in dispute. */
  private takeNotes(way: Clause, disputed: readonly number[]): Pick<State, 'wanted' | 'disputed'> {
    const { stepper } = this;
    const isNote = (claim: number): boolean => stepper.threadOf(claim).isNote;
    if (!way.claims.some(isNote)) return { wanted: way, disputed };
    const setters = new Map<number, Set<unknown>>();
    for (const claim of way.claims.filter(isNote)) {
      const { vertex, goal } = stepper.threadOf(claim);
      if (vertex.kind === 'mark') setters.set(vertex.slot, (setters.get(vertex.slot) ?? new Set()).add(goal));
    }
    const slots = [...new Set([...disputed, ...setters.keys()])].filter((slot) => setters.get(slot)?.size !== 2);
    const wanted = stepper.logic.clause(way.claims.filter((claim) => !isNote(claim)));
    return { wanted, disputed: slots.sort((a, b) => a - b) };
  }

  /** Whether the patterns agree so far and have the same left to do. */
  private staysAgreed({ wanted, disputed }: State): boolean {
    if (disputed.length > 0) return false;
    const threads = wanted.claims.map((claim) => this.stepper.threadOf(claim));
    return threads.find(({ goal }) => goal === 'old')?.vertex === threads.find(({ goal }) => goal === 'new')?.vertex;
  }

  /** False if a state that is kept already can go wherever this one can. */
  private keep(state: State, kept: Map<string, State[]>): boolean {
    const succeeding = state.wanted.claims.filter((claim) => claim % 2 === 0);
    const key = `${state.past.id} ${succeeding.join()} ${state.disputed.join()}`;
    const rivals = kept.get(key) ?? [];
    this.graph.budget.spend(STATE_COST + (rivals.length >> 1));
    if (rivals.some((rival) => asksNoMore(rival, state))) return false;
    const others = rivals.filter((rival) => {
      if (!asksNoMore(state, rival)) return true;
      // A shorter text stays in the queue, so that the first one found is among the shortest.
      rival.isOutdone = rival.length === state.length;
      return false;
    });
    kept.set(key, [...others, state]);
    return true;
  }
}

function idsOf(formula: Formula): number[] {
  return formula.map(({ id }) => id);
}

function impliesOneOf(clause: Clause, formula: Formula): boolean {
  return formula.some(({ claims }) => isSublist(claims, clause.claims));
}

function asksNoMore(state: State, other: State): boolean {
  return (
    (other.lacksWide || !state.lacksWide) &&
    isSublist(state.unwantedIds, other.unwantedIds) &&
    isSublist(state.wanted.claims, other.wanted.claims)
  );
}

function textTo(last: State): string {
  const codes: number[] = [];
  for (let state = last; state.before; state = state.before) codes.push(state.code);
  return textOf(codes.reverse());
}
