import { readableMembers } from '../examples/characters.js';
import { codesOf, textOf } from '../match/lower-text.js';
import { isAscii, type Matcher } from '../match/matcher.js';
import { complement, union, type CharSet } from '../sets/char-set.js';
import type { Ambiguity } from './ambiguity.js';
import { attackText, type Attack } from './attack.js';
import type { Budget } from './budget.js';
import { measureExponential, measurePolynomial, type Count, type Growth } from './growth.js';
import { isLinearTime } from './linear-time.js';
import { missingPieces, startsWithDotStar } from './shortcuts.js';

export interface Proof extends Growth {
  attack: Attack;
}

const MOST_STEPS_PER_RUN = 200_000;

/** Finds an ending that makes the ambiguity bite, and measures the growth. */
export function confirm(matcher: Matcher, ambiguity: Ambiguity, budget: Budget): Proof | undefined {
  const spell = (sets: CharSet[]): string => textOf(sets.flatMap((set) => readableMembers(set, 1)));
  const pump = shortestPeriod(spell(ambiguity.pump));
  if (!pump) return undefined;
  let prefix = spell(ambiguity.prefix);
  while (prefix.endsWith(pump)) prefix = prefix.slice(0, -pump.length);
  const { root } = matcher.lowered();
  const anchored = startsWithDotStar(root);
  const outsider = spell([complement(union(ambiguity.states.flatMap(({ set }) => set)))]);
  // Without a first character that fails, a search for the likes of `\s+$` could match at the start.
  const prefixes = ambiguity.parts[1] ? [prefix] : [prefix, '!'];

  for (const lead of prefixes) {
    for (const ending of new Set(['!', outsider, '', '\n!', '\n\n!', ' !', '\0'])) {
      const suffix = ending + missingPieces(root, ambiguity.parts[0].start, pump + pump + ending);
      const attack = { prefix: lead, pump, suffix };
      if (!isAscii(codesOf(lead + pump + suffix)) && (!matcher.takesWideText || isLinearTime(matcher.lowered(true))))
        continue;
      let matched = false;
      const count: Count = (repeats, most = MOST_STEPS_PER_RUN) => {
        const { steps, outcome } = matcher.run(attackText(attack, repeats), { budget: most, anchored });
        budget.spend(steps);
        matched ||= outcome === 'match';
        return outcome === 'out-of-steps' ? Infinity : steps;
      };
      const proof = ambiguity.growth === 'exponential' ? measureExponential(count) : measurePolynomial(count);
      if (proof) return { attack, ...proof };
      // An ending that fails the whole match has had every way tried, so no other can do worse.
      if (!matched) break;
    }
  }
  return undefined;
}

function shortestPeriod(text: string): string {
  return text.slice(0, (text + text).indexOf(text, 1));
}
