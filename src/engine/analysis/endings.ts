import type { Automaton, State } from './automaton.js';
import { asciiLetters, firstOf, NEWLINE, OUTSIDE, splitBy, type Letters } from './letters.js';
import type { Ambiguity } from './ambiguity.js';
import type { Landmark } from './landmark.js';
import { canEnd, keyOf, statesAfter } from './paths.js';

/** All the states that one text has led to. */
interface Progress {
  states: State[];
  last: Letters;
  text: Letters[];
}

const BANG = asciiLetters([[0x21, 0x21]]);
const MOST_TRIED = 80;
/** Enough for the ways to spread to wherever the pump can lead. */
const PUMPS_BEFORE = 3;

/**
 * The shortest text on which all the ways that have read the pumps fail. With a `landmark` it holds that too.
 * Undefined if none is found, which proves nothing: the automaton ends more matches than the pattern does.
 */
export function failingEnding(
  { automaton, states }: Ambiguity,
  pump: Letters[],
  landmark?: Landmark,
): Letters[] | undefined {
  for (const state of states) {
    const ending = endingFrom(automaton, state, pump, landmark);
    if (ending) return ending;
  }
  return undefined;
}

function endingFrom(automaton: Automaton, state: State, pump: Letters[], landmark?: Landmark): Letters[] | undefined {
  let start: Progress = { states: [state], last: pump.at(-1) ?? OUTSIDE, text: [] };
  for (let count = 0; count < PUMPS_BEFORE; count++) start = pump.reduce(advance, start);

  const wanted = landmark?.characters.map((set) => firstOf(automaton.alphabet.of(set)));
  const queue = [{ ...start, text: [] as Letters[], isComplete: !wanted }];
  const seen = new Set<string>();
  const add = (progress: Progress | undefined, isComplete: boolean): void => {
    if (!progress) return;
    const context = automaton.contexts.findIndex((letters) => letters & progress.last);
    const key = `${isComplete} ${context} ${keyOf(progress.states)}`;
    if (!seen.has(key) && seen.size < MOST_TRIED) queue.push({ ...progress, isComplete });
    seen.add(key);
  };
  for (const { isComplete, ...progress } of queue) {
    // A last character that fails is plainer to a reader than text that just stops.
    const stops = failingRead(progress, [BANG]);
    if (isComplete && progress.states.length > 0 && stops?.states.length === 0) return stops.text;
    if (isComplete && !canEnd(progress.states, progress.last, OUTSIDE)) return progress.text;
    if (wanted && !isComplete) {
      const marked = failingRead(progress, wanted);
      if (marked && !canEnd(marked.states, marked.last, OUTSIDE)) return marked.text;
      add(marked && landmark?.endsLine ? failingRead(marked, [NEWLINE]) : marked, true);
    }
    for (const letter of lettersToTry(progress, automaton)) add(failingRead(progress, [letter]), isComplete);
  }
  return undefined;
}

function lettersToTry({ states }: Progress, { alphabet, contexts }: Automaton): Letters[] {
  const dividers = states.flatMap(({ edges, exits }) => [...edges, ...exits].map(({ letters }) => letters));
  return [BANG, ...splitBy(alphabet.all, new Set([...dividers, ...contexts])).map(firstOf)];
}

/** Undefined if a match can end on the way. */
function failingRead(from: Progress, text: Letters[]): Progress | undefined {
  let progress = from;
  for (const letter of text) {
    if (canEnd(progress.states, progress.last, letter)) return undefined;
    progress = advance(progress, letter);
  }
  return progress;
}

function advance({ states, last, text }: Progress, letter: Letters): Progress {
  return { states: statesAfter(states, last, letter), last: letter, text: [...text, letter] };
}
