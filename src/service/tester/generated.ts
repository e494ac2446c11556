import { matchingExamples, nearMisses, type NearMiss } from '../../engine/examples/examples.js';
import { Matcher } from '../../engine/match/matcher.js';
import type { PatternText } from './shown-pattern.js';
import { LONGEST_EXPLAINED_PATTERN } from './trace.js';

export interface Generated {
  matches: string[];
  misses: NearMiss[];
}

/** Strings that our matcher takes for matches and near misses. Ruby has yet to confirm them. */
export function generateStrings({ source, flags }: PatternText, count: number, ruby?: string): Generated {
  const matcher = source.length > LONGEST_EXPLAINED_PATTERN ? undefined : Matcher.parse(source, flags, { ruby });
  if (!matcher) return { matches: [], misses: [] };
  return { matches: matchingExamples(matcher, count), misses: nearMisses(matcher, count) };
}
