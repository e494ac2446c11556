import { isSamePattern } from '../equivalence.js';
import { quoteText } from '../examples/quote.js';
import type { Matcher } from '../match/matcher.js';
import { Budget } from './budget.js';
import { buildAutomaton, type Automaton } from './build.js';
import type { Difference, Evidence } from './evidence.js';
import { Explorer, type Texts } from './explorer.js';
import { Graph } from './graph.js';
import { quirksOf } from './quirks.js';
import { Shapes } from './shapes.js';

export interface Side {
  source: string;
  matcher: Matcher;
}

interface Automata {
  explorer: Explorer;
  old: Automaton;
  edited: Automaton;
}

const KINDS_OF_TEXT: readonly Texts[] = ['ascii', 'wide'];
const MOST_SUGGESTIONS = 12;
/** The share of the budget that goes to further strings, once there is one. */
const SHARE_FOR_MORE = 1 / 50;

/** Searches the automata of two patterns for each kind of difference, and hands what it finds to the evidence. */
export class Prover {
  /** For each search that proved nothing, why, as a sentence. */
  readonly reasons = new Map<Difference, string>();
  /** Texts from automata that only come close to their patterns. */
  readonly suggestions: string[] = [];
  private readonly shapes = new Shapes();
  private readonly budget = new Budget(0);
  private readonly automata = new Map<string, Automata | undefined>();

  constructor(
    private readonly sides: readonly [old: Side, edited: Side],
    private readonly evidence: Evidence,
    private readonly work: number,
  ) {}

  /** Whether the two are one pattern in two spellings, which holds for backreferences and calls too. */
  areAlike(): boolean {
    const [old, edited] = this.sides;
    const [a, b] = [old.matcher, edited.matcher];
    if (KINDS_OF_TEXT.some((texts) => this.obstacleOn(texts)))
      return old.source === edited.source && isSamePattern({ ...a.parsed, ...old }, { ...b.parsed, ...edited });
    const shapeOf = (matcher: Matcher, wide: boolean): number => this.shapes.ofTerm(matcher.lowered(wide).root);
    return [false, true].every((wide) => shapeOf(a, wide) === shapeOf(b, wide));
  }

  /** True if no text shows this kind of difference. */
  rulesOut(kind: Difference): boolean {
    const onAscii = this.searchOn('ascii', kind);
    if (onAscii === 'spent' || this.evidence.found[kind].length > 0) return false;
    return this.searchOn('wide', kind) === 'proven' && onAscii === 'proven';
  }

  private searchOn(texts: Texts, kind: Difference): 'proven' | 'unproven' | 'spent' {
    const { budget, evidence } = this;
    const automata = this.automataFor(texts, kind === 'matchesDiffer');
    if (!automata) return 'spent';
    const { old, edited } = automata;
    const obstacle = this.obstacleOn(texts) ?? old.obstacle ?? edited.obstacle;
    if (obstacle) this.reasons.set(kind, `There is no proof for a pattern with ${obstacle}.`);
    let count = 0;
    const isComplete = budget.allow(obstacle ? this.work / 4 : this.work, () => {
      for (const text of this.search(automata, kind)) {
        const found = evidence.differenceOn(text);
        if (found === kind) evidence.keep(count === 0 ? evidence.tidied(text, kind) : text, kind);
        else this.suggestions.push(text);
        if (found !== kind && !this.reasons.has(kind))
          this.reasons.set(kind, `They seem to differ on ${quoteText(text)}, but Ruby's answer there is not certain.`);
        if (++count === MOST_SUGGESTIONS || evidence.isFull(kind)) return;
        if (found === kind) budget.spend(Math.max(0, budget.remaining - this.work * SHARE_FOR_MORE));
      }
    });
    const isExact = !obstacle && (kind !== 'matchesDiffer' || (old.exactMarks && edited.exactMarks));
    if (!isComplete) return 'spent';
    return count === 0 && isExact ? 'proven' : 'unproven';
  }

  private search({ explorer, old, edited }: Automata, kind: Difference): Iterable<string> {
    if (kind === 'onlyOld') return explorer.acceptedOnlyBy(old.start, edited.start);
    if (kind === 'onlyNew') return explorer.acceptedOnlyBy(edited.start, old.start);
    const [a, b] = this.sides.map(({ matcher }) => matcher.parsed.groups.length);
    return explorer.acceptedByBoth(old.start, edited.start, a === b);
  }

  private automataFor(texts: Texts, marks: boolean): Automata | undefined {
    const key = `${texts} ${marks}`;
    if (this.automata.has(key)) return this.automata.get(key);
    this.automata.set(key, undefined);
    this.budget.allow(this.work, () => {
      const graph = new Graph(this.shapes, this.budget);
      const build = ({ matcher }: Side): Automaton => buildAutomaton(graph, matcher.lowered(texts === 'wide'), marks);
      const [old, edited] = [build(this.sides[0]), build(this.sides[1])];
      this.automata.set(key, { old, edited, explorer: new Explorer(graph, texts) });
    });
    return this.automata.get(key);
  }

  private obstacleOn(texts: Texts): string | undefined {
    for (const { matcher } of this.sides) {
      const { encoding } = matcher.parsed;
      if (texts === 'wide' && !matcher.takesWideText)
        return encoding === 'US-ASCII' ? 'a lookbehind that Ruby rejects beyond ASCII' : `the encoding ${encoding}`;
      const [quirk] = quirksOf(matcher.lowered(texts === 'wide'));
      if (quirk) return quirk.description;
    }
    return undefined;
  }
}
