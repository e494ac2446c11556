import { sampleText } from '../examples/sampler.js';
import { codesOf } from '../match/lower-text.js';
import type { Lowered } from '../match/lower.js';
import { isAscii, type Matcher } from '../match/matcher.js';
import { termsUnder } from '../match/term.js';
import { has } from '../sets/char-set.js';
import type { Ambiguity } from './ambiguity.js';
import { attackText, type Attack } from './attack.js';
import type { Budget } from './budget.js';
import type { CostMeter, Search } from './cost.js';
import { failingEnding } from './endings.js';
import { measureExponential, measurePolynomial, MOST_STEPS, type Count, type Growth } from './growth.js';
import { isLandmarkAt, type Landmark } from './landmark.js';
import { firstOf, splitBy, type Letters } from './letters.js';
import { singleSetOf } from './roads.js';

export interface Proof extends Omit<Growth, 'samples'> {
  attack: Attack;
  /** True if the attack is slow through the many matches that it holds. */
  throughMatches: boolean;
}

/** A pattern on one Ruby, and the way in which the code searches with it. */
export interface Bench {
  matcher: Matcher;
  search: Search;
  meterFor(wideText: boolean): CostMeter;
  budget: Budget;
}

const MOST_SPELLINGS = 3;
/** For where the automaton sees no ending that fails, or only one on which an earlier part matches. */
const COMMON_ENDINGS = ['!', '', 'a', '\n!', ' !', '\0'];

/** Spells out an attack that makes the ambiguity bite, and measures the growth. */
export function confirm(bench: Bench, ambiguity: Ambiguity): Proof | undefined {
  const { alphabet } = ambiguity.automaton;
  const spell = (text: Letters[]): string => text.map((letters) => alphabet.spell(letters)).join('');
  const { search, matcher } = bench;
  const isSearch = !ambiguity.parts[1];

  for (const letters of spellingsOf(ambiguity)) {
    const pump = spell(letters);
    const prefix = withoutTrailing(spell(ambiguity.prefix), pump);
    const { landmark } = bench.meterFor(!isAscii(codesOf(prefix + pump))).shortcuts;
    const missing = search !== 'start' && landmark && lacks(prefix + pump.repeat(30), landmark) ? landmark : undefined;
    const mark = spell(missing?.characters.map((set) => alphabet.of(set)) ?? []);
    const [marked, plain] = [missing && failingEnding(ambiguity, letters, missing), failingEnding(ambiguity, letters)];
    const best = missing ? marked : plain;
    const endings = [...(best ? [spell(best)] : []), ...COMMON_ENDINGS.map((ending) => ending + mark)];

    const attempt = (lead: string, suffixes: string[]): Proof | 'fails' | 'matches' => {
      for (const suffix of new Set(suffixes)) {
        const result = measure(bench, ambiguity, { prefix: lead + prefix, pump, suffix });
        // An ending that fails the whole match has had every way tried, so no other can do worse.
        if (result !== 'matches') return result;
      }
      return 'matches';
    };
    const results: (() => ReturnType<typeof attempt>)[] = [() => attempt('', endings)];
    // Without a first character that fails, a search for the likes of `^\s+|\s+$` matches at the start.
    if (isSearch) results.push(...['!', 'a'].map((lead) => () => attempt(lead, endings.slice(0, 2))));
    if (missing && !marked) {
      const lead = mark.repeat(Math.ceil(missing.nearest / mark.length) + 1) + (missing.endsLine ? '\n' : '');
      results.push(() => attempt(lead, [spell(plain ?? [])]));
    }
    for (const wish of wishesOf(matcher.lowered())) {
      const ending = endings[0] ?? '';
      results.push(...[wish + ending, ending + wish].map((suffix) => () => attempt('', [suffix])));
      results.push(() => attempt(wish, [ending]));
    }
    for (const next of results) {
      const result = next();
      if (typeof result !== 'string') return result;
    }
  }
  return undefined;
}

function lacks(text: string, landmark: Landmark): boolean {
  const codes = codesOf(text);
  return (
    landmark.farthest === Infinity && !codes.some((_, at) => at < codes.length - 1 && isLandmarkAt(landmark, codes, at))
  );
}

/** The most readable pump first. Other characters may get past a lookaround, or past a branch that matches early. */
function* spellingsOf({ pump, automaton }: Ambiguity): Generator<Letters[]> {
  yield pump.map(firstOf);
  const dividers = new Set(automaton.states.flatMap(({ edges }) => edges.map(({ letters }) => letters)));
  const readers = (letter: Letters): number => [...dividers].filter((divider) => divider & letter).length;
  const choices = pump.map((letters) =>
    splitBy(letters, dividers)
      .map(firstOf)
      .map((letter) => ({ letter, readers: readers(letter) }))
      .sort((a, b) => a.readers - b.readers),
  );
  for (let rank = 0; rank < MOST_SPELLINGS && choices.some(({ length }) => length > rank); rank++) {
    const spelling = choices.map((letters) => (letters[rank] ?? letters[0])?.letter ?? 0n);
    if (spelling.some((letter, index) => letter !== firstOf(pump[index] ?? 0n))) yield spelling;
  }
}

/** Text that the lookaheads want to see somewhere, as the digit in `(?=.*\d)`. */
function wishesOf(lowered: Lowered): string[] {
  const wishes = termsUnder(lowered.root).map((term) =>
    term.kind === 'look' && !term.behind && !term.negated ? sampleText({ ...lowered, root: term.body }, 1) : '',
  );
  return [wishes.join('')].filter(Boolean);
}

function measure(bench: Bench, ambiguity: Ambiguity, attack: Attack): Proof | 'fails' | 'matches' {
  const { matcher, search, budget } = bench;
  const isWide = !isAscii(codesOf(attackText(attack, 1)));
  if (isWide && !matcher.takesWideText) return 'fails';
  const meter = bench.meterFor(isWide);
  const matches: number[] = [];
  const counter =
    (counted: Attack): Count =>
    (repeats, most = MOST_STEPS) => {
      const cost = meter.measure(attackText(counted, repeats), search, most);
      budget.spend(cost.spent);
      if (cost.steps < Infinity) matches.push(cost.matches);
      return cost.steps === Infinity && meter.memoises ? NaN : cost.steps;
    };
  const growth =
    ambiguity.cause === 'loop'
      ? measureExponential(counter(attack))
      : measurePolynomial(counter(attack), longestCount(matcher.lowered(), attack.pump) / attack.pump.length);
  const [earlier = Infinity, latest = 0] = matches.slice(-2);
  // With two pumps fewer, exponential growth still takes the better part of a second.
  if (!growth || growth.repeats > ambiguity.mostRepeats + 2) return latest > 0 ? 'matches' : 'fails';
  return { ...tidied(attack, growth, counter), degree: growth.degree, throughMatches: latest > earlier };
}

/** `"a" + "aa" * 13` reads better as `"a" * 27`, if it does not take an odd number of them to be slow. */
function tidied(attack: Attack, growth: Growth, counter: (attack: Attack) => Count): Pick<Proof, 'attack' | 'repeats'> {
  const rounded = (repeats: number): number => (repeats > 200 ? Number(repeats.toPrecision(2)) : repeats);
  const pump = attack.pump.slice(0, (attack.pump + attack.pump).indexOf(attack.pump, 1));
  const prefix = withoutTrailing(attack.prefix, pump);
  const converted = (repeats: number): number =>
    (attack.prefix.length - prefix.length + repeats * attack.pump.length) / pump.length;
  const tidy = { ...attack, prefix, pump };
  const sample = growth.samples.at(-2) ?? { repeats: 1, steps: 0 };
  const isAsSlow = pump === attack.pump || counter(tidy)(converted(sample.repeats) + 1) > sample.steps / 2;
  return isAsSlow
    ? { attack: tidy, repeats: rounded(converted(growth.repeats)) }
    : { attack, repeats: rounded(growth.repeats) };
}

function withoutTrailing(text: string, pump: string): string {
  while (text.endsWith(pump)) text = text.slice(0, -pump.length);
  return text;
}

/** The greatest count of a repeat that can take the pump. Up to there, linear time can look like more. */
function longestCount({ root }: Lowered, pump: string): number {
  const codes = codesOf(pump);
  return termsUnder(root).reduce((longest, term) => {
    if (term.kind !== 'repeat') return longest;
    const set = singleSetOf(term.body);
    if (set && !codes.every((code) => has(set, code))) return longest;
    return Math.max(longest, term.max < Infinity ? term.max : term.min);
  }, 0);
}
