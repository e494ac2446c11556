import type { Letter } from './alphabet.js';
import { OutOfReach } from './budget.js';
import { FALSE, Logic, TRUE, type Claim, type Clause, type Formula } from './formula.js';
import type { ChoiceVertex, Graph, Vertex } from './graph.js';

/**
 * What a thread has to reach. `match` is the end of the pattern by any way, and a vertex is the end of an atomic
 * group. `old` and `new` are the end by the one way that Ruby takes, and such a thread tells the marks that it passes.
 */
export type Goal = 'match' | 'old' | 'new' | Vertex;

export interface Thread {
  vertex: Vertex;
  goal: Goal;
  /** True where it only says that this mark, or the end of a lookbehind, has just been passed. */
  isNote: boolean;
}

/** All that the patterns can see of the text before a position. */
export interface Past {
  id: number;
  isStart: boolean;
  afterNewline: boolean;
  afterWord: 'ascii' | 'wide' | undefined;
  /** For the contents of each lookbehind, its threads that are under way. */
  lookbehinds: Map<Vertex, Formula>;
  positions: (Position | undefined)[];
}

/** A place between two characters. There is no letter at the end of the text. */
export interface Position {
  past: Past;
  letter: Letter | undefined;
  known: Map<number, Formula>;
  after?: Past;
}

const GOALS = { match: 0, old: 1, new: 2 };
const MOST_VERTICES = 2 ** 22;
const DEEPEST = 1000;

/** Turns what has to hold before a character into what has to hold after it. */
export class Stepper {
  readonly logic: Logic;
  readonly start: Past;
  private readonly threads: Thread[] = [];
  private readonly claims = new Map<number, Claim>();
  private readonly pasts = new Map<string, Past>();
  private readonly arrived: Formula;

  constructor(private readonly graph: Graph) {
    this.logic = new Logic(graph.budget);
    this.start = this.pastOf(true, undefined, new Map());
    this.arrived = this.logic.of(this.claimOf(graph.arrive, 'match', true));
  }

  claimOf(vertex: Vertex, goal: Goal, isNote = false): Claim {
    const goalNumber = typeof goal === 'string' ? GOALS[goal] : goal.id + 3;
    const key = (goalNumber * MOST_VERTICES + vertex.id) * 2 + Number(isNote);
    let claim = this.claims.get(key);
    if (claim === undefined) this.claims.set(key, (claim = 2 * this.threads.push({ vertex, goal, isNote }) - 2));
    return claim;
  }

  threadOf(claim: Claim): Thread {
    return this.threads[claim >> 1] as Thread;
  }

  positionAt(past: Past, letter: Letter | undefined): Position {
    return (past.positions[letter ? letter.index + 1 : 0] ??= { past, letter, known: new Map() });
  }

  pastAfter(at: Position): Past {
    if (at.after) return at.after;
    const lookbehinds = new Map<Vertex, Formula>();
    for (const body of this.graph.lookbehinds) {
      const running = this.lookbehind(body, at, 0).filter((clause) => clause !== this.arrived[0]);
      lookbehinds.set(body, running);
    }
    return (at.after = this.pastOf(false, at.letter, lookbehinds));
  }

  /** At the end of the text, the result has no claims but notes. */
  stepClause({ claims }: Clause, at: Position, depth = 0): Formula {
    let result = TRUE;
    for (const claim of claims) {
      const { vertex, goal } = this.threadOf(claim);
      const formula = this.follow(vertex, goal, 0, at, depth);
      result = this.logic.and(result, claim & 1 ? this.logic.not(formula) : formula);
      if (result.length === 0) break;
    }
    return result;
  }

  step(formula: Formula, at: Position, depth = 0): Formula {
    const results: Formula[] = [];
    for (const clause of formula) {
      const result = this.stepClause(clause, at, depth);
      if (result === TRUE) return TRUE;
      if (result.length > 0) results.push(result);
    }
    return this.logic.or(results);
  }

  private pastOf(isStart: boolean, last: Letter | undefined, lookbehinds: Map<Vertex, Formula>): Past {
    const afterNewline = (last?.isNewline ?? false) && this.graph.checks.has('line-start');
    const afterWord = last?.isWord ? (last.isWide ? 'wide' : 'ascii') : undefined;
    const running = [...lookbehinds.values()].map((formula) => formula.map(({ id }) => id).join());
    const key = [isStart, afterNewline, afterWord, ...running].join(' ');
    const id = this.pasts.size;
    const past = this.pasts.get(key) ?? { id, isStart, afterNewline, afterWord, lookbehinds, positions: [] };
    this.pasts.set(key, past);
    return past;
  }

  /** `emptyRounds` counts the loops around the vertex whose present round has read nothing yet. */
  private follow(vertex: Vertex, goal: Goal, emptyRounds: number, at: Position, depth: number): Formula {
    const { logic } = this;
    this.graph.budget.spend(1);
    if (vertex.kind === 'read') return at.letter?.sets.has(vertex.set) ? this.resume(vertex.next, goal) : FALSE;
    if (depth > DEEPEST) throw new OutOfReach();
    const onTo = (next: Vertex, rounds = emptyRounds): Formula => this.follow(next, goal, rounds, at, depth + 1);
    switch (vertex.kind) {
      case 'accept':
        return TRUE;
      case 'arrive':
        return this.arrived;
      case 'choice':
        return this.choose(vertex, goal, emptyRounds, at, depth + 1);
      case 'cut':
        return goal === vertex ? TRUE : onTo(vertex.next);
      case 'round-start':
        return onTo(vertex.next, emptyRounds + 1);
      case 'round-end':
        return emptyRounds > 0 ? onTo(vertex.ifEmpty, emptyRounds - 1) : onTo(vertex.next);
      case 'check':
        return holds(vertex, at) ? onTo(vertex.next) : FALSE;
      case 'ahead': {
        const rest = onTo(vertex.next);
        if (rest.length === 0) return FALSE;
        const contents = this.follow(vertex.body, 'match', 0, at, depth + 1);
        return logic.and(vertex.negated ? logic.not(contents) : contents, rest);
      }
      case 'behind': {
        const found = this.lookbehind(vertex.body, at, depth + 1).some((clause) => clause === this.arrived[0]);
        return found === vertex.negated ? FALSE : onTo(vertex.next);
      }
      case 'mark':
        if (goal !== 'old' && goal !== 'new') return onTo(vertex.next);
        return logic.and(logic.of(this.claimOf(vertex, goal, true)), onTo(vertex.next));
    }
  }

  private resume(vertex: Vertex, goal: Goal): Formula {
    return vertex.kind === 'accept' || vertex === goal ? TRUE : this.logic.of(this.claimOf(vertex, goal));
  }

  private choose(vertex: ChoiceVertex, goal: Goal, emptyRounds: number, at: Position, depth: number): Formula {
    const { logic } = this;
    const key = this.claimOf(vertex, goal) * 256 + emptyRounds;
    const known = at.known.get(key);
    if (known) return known;
    // Where the order counts, a branch is taken only if the earlier ones fail to reach this.
    const decider = vertex.cut ?? (goal === 'old' || goal === 'new' ? 'match' : goal);
    const results: Formula[] = [];
    let earlierFail = TRUE;
    for (const branch of vertex.branches) {
      const result = logic.and(earlierFail, this.follow(branch, goal, emptyRounds, at, depth + 1));
      if (result.length > 0) results.push(result);
      if (decider === goal || branch === vertex.branches.at(-1)) continue;
      earlierFail = logic.and(earlierFail, logic.not(this.follow(branch, decider, emptyRounds, at, depth + 1)));
      if (earlierFail.length === 0) break;
    }
    const formula = logic.or(results);
    at.known.set(key, formula);
    return formula;
  }

  /** The contents of a lookbehind start anew at every position. */
  private lookbehind(body: Vertex, at: Position, depth: number): Formula {
    const key = -1 - body.id;
    const known = at.known.get(key);
    if (known) return known;
    const running = this.step(at.past.lookbehinds.get(body) ?? FALSE, at, depth + 1);
    const formula = this.logic.or([running, this.follow(body, 'match', 0, at, depth + 1)]);
    at.known.set(key, formula);
    return formula;
  }
}

function holds({ check, asciiWords }: Extract<Vertex, { kind: 'check' }>, { past, letter }: Position): boolean {
  switch (check) {
    case 'text-start':
      return past.isStart;
    case 'line-start':
      return past.isStart || (past.afterNewline && letter !== undefined);
    case 'line-end':
      return !letter || letter.isNewline;
    case 'text-end':
      return !letter;
    default: {
      const before = asciiWords ? past.afterWord === 'ascii' : past.afterWord !== undefined;
      const after = letter !== undefined && letter.isWord && !(asciiWords && letter.isWide);
      return (before !== after) === (check === 'word-boundary');
    }
  }
}
