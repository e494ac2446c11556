import { sampleText } from '../examples/sampler.js';
import { codesOf } from '../match/lower-text.js';
import type { Lowered } from '../match/lower.js';
import { isAscii } from '../match/matcher.js';
import { termsUnder } from '../match/term.js';
import type { Ambiguity } from './ambiguity.js';
import type { Attack } from './attack.js';
import { hasEchoes } from './automaton.js';
import type { Bench } from './cost.js';
import { failingEnding } from './endings.js';
import { isLandmarkAt, type Landmark } from './landmark.js';
import { ASCII_LETTERS, firstOf, splitBy, type Letters } from './letters.js';

/** One character for each place of the prefix and of the pump. */
export type Spelling = Pick<Ambiguity, 'prefix' | 'pump'>;

const MOST_SPELLINGS = 3;
/** For where the automaton sees no ending that fails, or only one on which an earlier part matches. */
const COMMON_ENDINGS = ['!', '', 'a', '\n!', ' !', '\0'];

/** The most readable first. Other characters may get past a lookaround, or past a branch that matches early. */
export function* spellingsOf({ prefix, pump, automaton }: Ambiguity): Generator<Spelling> {
  const spelled = (choose: (letters: Letters) => Letters): Spelling => {
    const chosen = pump.map(choose);
    // Where the end of the prefix can be spelled as a pump, it is one.
    const fitsBefore = (end: number): boolean =>
      chosen.every((letter, at) => letter & (prefix[end - chosen.length + at] ?? 0n));
    let end = prefix.length;
    while (fitsBefore(end)) end -= chosen.length;
    return { prefix: prefix.slice(0, end).map(choose), pump: chosen };
  };
  const plain = spelled(firstOf);
  yield plain;
  // There an earlier part may take all the pumps, as in `\A *(.*?) *\z`.
  if (plain.prefix.length < prefix.length) yield { ...plain, prefix: prefix.map(firstOf) };
  if (hasEchoes(automaton)) yield { ...plain, prefix: withoutRepetition(prefix, plain.pump) };

  const dividers = [...new Set(automaton.states.flatMap(({ edges }) => edges.map(({ letters }) => letters)))];
  const rarestFirst = (letters: Letters): Letters[] =>
    // Text beyond ASCII has Ruby compile the pattern again, and us too.
    splitBy(letters & ASCII_LETTERS || letters, dividers)
      .map((group) => ({ letter: firstOf(group), readers: dividers.filter((divider) => divider & group).length }))
      .sort((a, b) => a.readers - b.readers)
      .map(({ letter }) => letter);
  const choices = new Map([...new Set([...prefix, ...pump])].map((letters) => [letters, rarestFirst(letters)]));
  for (let rank = 0; rank < MOST_SPELLINGS; rank++) {
    const choose = (letters: Letters): Letters => choices.get(letters)?.[rank] ?? firstOf(letters);
    if ([...choices.keys()].some((letters) => choose(letters) !== firstOf(letters))) yield spelled(choose);
  }
}

/** A prefix in which a backreference finds nothing that comes again. */
function withoutRepetition(prefix: Letters[], pump: Letters[]): Letters[] {
  let used = pump.reduce((all, letter) => all | letter, 0n);
  return prefix.map((letters) => {
    const letter = firstOf(letters & ~used || letters);
    used |= letter;
    return letter;
  });
}

/** What to put around the pumps, the likeliest first. The attacks of one list differ only in their endings. */
export function* attacksFor(
  { matcher, search, meterFor }: Bench,
  ambiguity: Ambiguity,
  spelling: Spelling,
): Generator<Attack[]> {
  const { alphabet } = ambiguity.automaton;
  const spell = (text: Letters[]): string => text.map((letters) => alphabet.spell(letters)).join('');
  const [prefix, pump] = [spell(spelling.prefix), spell(spelling.pump)];
  const framed = (lead: string, suffixes: string[]): Attack[] =>
    [...new Set(suffixes)].map((suffix) => ({ prefix: lead + prefix, pump, suffix }));

  const { landmark } = meterFor(!isAscii(codesOf(prefix + pump))).shortcuts;
  const missing = search !== 'start' && landmark && lacks(prefix, pump, landmark) ? landmark : undefined;
  const mark = spell(missing?.characters.map((set) => alphabet.of(set)) ?? []);
  const best = failingEnding(ambiguity, spelling.pump, missing);
  const endings = [...(best ? [spell(best)] : []), ...COMMON_ENDINGS.map((ending) => ending + mark)];
  yield framed('', endings);

  // Without a first character that fails, a search for the likes of `^\s+|\s+$` matches at the start.
  if (ambiguity.cause === 'search') {
    const unread = ambiguity.automaton.search.edges.reduce(
      (rest, edge) => (edge.reading ? rest & ~edge.letters : rest),
      alphabet.all,
    );
    for (const lead of new Set(['!', unread ? alphabet.spell(unread) : 'a'])) yield framed(lead, endings.slice(0, 2));
  }
  // `[^>]+>` matches if a `>` comes after the pumps, and Ruby does not try it unless there is one.
  if (missing && !best) {
    const lead = mark.repeat(Math.ceil(missing.nearest / mark.length) + 1) + (missing.endsLine ? '\n' : '');
    yield framed(lead, [spell(failingEnding(ambiguity, spelling.pump) ?? [])]);
  }
  const [wish, [ending = '']] = [wishOf(matcher.lowered()), endings];
  if (wish) yield* [framed('', [wish + ending]), framed('', [ending + wish]), framed(wish, [ending])];
}

function lacks(prefix: string, pump: string, landmark: Landmark): boolean {
  if (landmark.farthest < Infinity) return false;
  const codes = codesOf(prefix + pump.repeat(1 + Math.ceil((landmark.nearest + 30) / pump.length)));
  return !codes
    .slice(0, -landmark.characters.length)
    .some((_, at) => at >= landmark.nearest && isLandmarkAt(landmark, codes, at));
}

/** Text that the lookaheads want to see somewhere, as the digit in `(?=.*\d)`. */
function wishOf(lowered: Lowered): string {
  const wishes = termsUnder(lowered.root).map((term) =>
    term.kind === 'look' && !term.behind && !term.negated ? sampleText({ ...lowered, root: term.body }, 1) : '',
  );
  return wishes.join('');
}
