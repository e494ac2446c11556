import { findSlowPattern } from '../../engine/analysis/backtracking.js';
import type { Finding } from '../../rules/rule.js';
import { isInteger, isString, oneOf, recordOf } from './shape.js';
import type { PatternText } from './shown-pattern.js';
import { LONGEST_STUDIED_PATTERN } from './trace.js';

export { attackText } from '../../engine/analysis/attack.js';

export type Attack = NonNullable<Finding['attack']>;

export const isAttack = recordOf<Attack>({
  prefix: isString,
  pump: isString,
  suffix: isString,
  repeats: isInteger,
  growth: oneOf('exponential', 'polynomial'),
});

/** An input on which that version of Ruby is slow to find every match, if the analysis finds one. */
export function findAttack({ source, flags }: PatternText, ruby: string | undefined): Attack | undefined {
  const slow =
    source.length > LONGEST_STUDIED_PATTERN ? undefined : findSlowPattern(source, flags, { ruby, search: 'every' });
  return slow && { ...slow.attack, repeats: slow.repeats, growth: slow.growth };
}

const LONGEST_ATTACK = 500_000;
const POINTS = 24;

/** The numbers of pumps to time, close enough that the curve shows before the time is up. */
export function repeatsToTime({ pump, repeats, growth }: Attack): number[] {
  const most = Math.max(1, Math.min(repeats, Math.floor(LONGEST_ATTACK / Math.max(1, pump.length))));
  const counts = Array.from({ length: POINTS }, (_, index) =>
    Math.ceil(growth === 'exponential' ? (most * (index + 1)) / POINTS : most / 1.25 ** (POINTS - 1 - index)),
  );
  return [...new Set(counts)];
}
