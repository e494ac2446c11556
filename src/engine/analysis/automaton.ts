import type { Lowered } from '../match/lower.js';
import { LINE_BREAKS } from '../match/subject.js';
import type { RepeatTerm, Term } from '../match/term.js';
import { complement, type CharSet } from '../sets/char-set.js';
import { OverBudget, type Budget } from './budget.js';

/** One place in the pattern that consumes a character. */
export interface State {
  id: number;
  set: CharSet;
  term: Term;
  /** The repeats around it that can go round again, outermost first. */
  loops: readonly RepeatTerm[];
  /** True in the copy of a group that stands for a backreference, which takes far less than the group could. */
  echo: boolean;
  /** A state is here twice if there are two ways to get to it. */
  edges: Edge[];
}

export interface Edge {
  to: State;
  /** The repeat that goes round again on this edge. */
  loop: RepeatTerm | undefined;
}

/**
 * The positions of a pattern and the ways between them. Assertions and atomic groups are left out, so it has more
 * paths than the pattern: it suggests slow inputs, and the matcher decides.
 */
export interface Automaton {
  start: State;
  states: State[];
}

interface Fragment {
  first: State[];
  last: State[];
  /** The ways to match nothing, counted up to two. */
  empties: number;
}

const EMPTY: Fragment = { first: [], last: [], empties: 1 };
export const ANYTHING = complement([]);
/** A repeat of this many rounds is as good as endless: 2^24 ways take seconds. */
const AS_GOOD_AS_ENDLESS = 24;
/** Further optional copies of a repeat's body show nothing new. */
const MOST_OPTIONAL_COPIES = 3;
const DEEPEST = 200;

export function buildAutomaton(lowered: Lowered, budget: Budget): Automaton {
  const builder = new Builder(lowered, budget);
  const start = builder.state([], lowered.root, []);
  builder.link([start], builder.build(lowered.root, [], 0).first, undefined);
  return { start, states: builder.states };
}

class Builder {
  readonly states: State[] = [];
  private readonly inlining = new Set<number>();
  private echoes = 0;

  constructor(
    private readonly lowered: Lowered,
    private readonly budget: Budget,
  ) {}

  state(set: CharSet, term: Term, loops: readonly RepeatTerm[]): State {
    const state = { id: this.states.length, set, term, loops, echo: this.echoes > 0, edges: [] };
    this.states.push(state);
    return state;
  }

  link(from: State[], to: State[], loop: RepeatTerm | undefined): void {
    this.budget.spend(from.length * to.length);
    for (const source of from) for (const target of to) source.edges.push({ to: target, loop });
  }

  build(term: Term, loops: readonly RepeatTerm[], depth: number): Fragment {
    this.budget.spend();
    if (depth > DEEPEST) throw new OverBudget();
    const inner = (part: Term): Fragment => this.build(part, loops, depth + 1);
    const single = (set: CharSet): Fragment => {
      const state = this.state(set, term, loops);
      return { first: [state], last: [state], empties: 0 };
    };
    switch (term.kind) {
      case 'set':
        return single(term.set);
      case 'linebreak':
        return single(LINE_BREAKS);
      case 'grapheme':
        return single(ANYTHING);
      case 'text':
        return this.chain(term.characters.map(inner));
      case 'sequence':
        return this.chain(term.terms.map(inner));
      case 'choice':
      case 'conditional':
        return either(term.terms.map(inner));
      case 'capture':
      case 'atomic':
      case 'options':
        return inner(term.body);
      case 'absence': {
        const any = single(ANYTHING);
        this.link(any.last, any.first, undefined);
        return { ...any, empties: 1 };
      }
      case 'look':
        // A lookahead is a side road that leads nowhere. Only the text that a lookbehind wants is of interest.
        if (term.behind) return term.negated || term.node.start > 0 ? EMPTY : inner(term.body);
        return { first: inner(term.body).first, last: [], empties: 1 };
      case 'call':
        return this.inline(term.group, inner);
      case 'backreference': {
        this.echoes++;
        const echo = this.inline(term.node.reference.groups.at(-1) ?? 0, inner);
        this.echoes--;
        return echo;
      }
      case 'repeat':
        return this.repeat(term, loops, depth + 1);
      default:
        return EMPTY;
    }
  }

  private inline(group: number, build: (term: Term) => Fragment): Fragment {
    const term = this.lowered.groups.get(group);
    if (!term || this.inlining.has(group)) return { ...EMPTY, empties: 0 };
    this.inlining.add(group);
    const fragment = build(term);
    this.inlining.delete(group);
    return fragment;
  }

  private chain(fragments: Fragment[]): Fragment {
    return fragments.reduce((left, right) => {
      this.link(left.last, right.first, undefined);
      this.budget.spend(left.first.length + right.last.length);
      return {
        first: [...left.first, ...times(right.first, left.empties)],
        last: [...times(left.last, right.empties), ...right.last],
        empties: Math.min(2, left.empties * right.empties),
      };
    }, EMPTY);
  }

  private repeat(term: RepeatTerm, loops: readonly RepeatTerm[], depth: number): Fragment {
    const { body, min, max } = term;
    const endless = max - min >= AS_GOOD_AS_ENDLESS || (max >= AS_GOOD_AS_ENDLESS && body.kind !== 'set');
    const copy = (): Fragment => this.build(body, max > 1 ? [...loops, term] : loops, depth);
    if (endless) {
      const lead = Array.from({ length: max === Infinity ? Math.max(min - 1, 0) : 0 }, copy);
      const round = copy();
      this.link(round.last, round.first, term);
      return this.chain([...lead, { ...round, empties: Math.min(2, round.empties + (min === 0 ? 1 : 0)) }]);
    }
    const required = Array.from({ length: min }, copy);
    let rest = EMPTY;
    for (let count = Math.min(max - min, MOST_OPTIONAL_COPIES); count > 0; count--)
      rest = either([this.chain([copy(), rest]), EMPTY]);
    return this.chain([...required, rest]);
  }
}

function times(states: State[], count: number): State[] {
  return count === 0 ? [] : count === 1 ? states : [...states, ...states];
}

function either(fragments: Fragment[]): Fragment {
  return {
    first: fragments.flatMap(({ first }) => first),
    last: fragments.flatMap(({ last }) => last),
    empties: Math.min(
      2,
      fragments.reduce((sum, { empties }) => sum + empties, 0),
    ),
  };
}
