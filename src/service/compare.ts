import { compareInDetail, undecided, type CompareOptions, type DetailedComparison } from '../engine/compare/compare.js';
import type { PatternText, Relation } from '../engine/compare/compare.js';
import { quoteText } from '../engine/examples/quote.js';
import { Matcher } from '../engine/match/matcher.js';

export { publicPartOf } from '../engine/compare/compare.js';

/** A comparison in words. */
export interface Change {
  comparison: DetailedComparison;
  summary: string;
  /** The strings are written as in Ruby. */
  details: { label: string; items: string[] }[];
}

const SUMMARIES = {
  wider: 'The new pattern accepts all that the old one did, and more.',
  narrower: 'The new pattern accepts only part of what the old one did.',
  different: 'Each pattern accepts strings that the other does not.',
};

export function describeChange(old: PatternText, edited: PatternText, options: CompareOptions = {}): Change {
  const comparison = compareInDetail(old, edited, options);
  const { relation, onlyOld, onlyNew, matchesDiffer } = comparison;
  const details = [
    { label: 'Now also accepts', items: onlyNew.map(quoteText) },
    { label: 'No longer accepts', items: onlyOld.map(quoteText) },
    {
      label: 'Matches otherwise',
      items: matchesDiffer.flatMap((text) => contrast([old, edited], text, relation, options) ?? []),
    },
  ];
  return {
    comparison,
    summary: summaryOf(comparison),
    details: details.filter(({ items }) => items.length > 0),
  };
}

/** For patterns that cannot be compared at all. */
export function unknownChange(reason: string): Change {
  const comparison = undecided(reason);
  return { comparison, summary: summaryOf(comparison), details: [] };
}

function summaryOf({ relation, reason, matchesDiffer, ruledOut }: DetailedComparison): string {
  if (relation === 'unknown') return `How the two patterns relate is not known. ${reason}`;
  if (relation !== 'same') return SUMMARIES[relation];
  if (ruledOut.includes('matchesDiffer'))
    return 'Both patterns accept the same strings, with the same matches and captures.';
  return matchesDiffer.length > 0
    ? 'Both patterns accept the same strings, but with other matches or captures.'
    : 'Both patterns accept the same strings. No other match or capture was found, though there may be one.';
}

/** The first thing that differs between the two matches of a text. */
function contrast(
  patterns: readonly PatternText[],
  text: string,
  relation: Relation,
  { ruby }: CompareOptions,
): string | undefined {
  const [old = [], edited = []] = patterns.map(
    ({ source, flags }) => Matcher.parse(source, flags, { ruby })?.run(text).offsets ?? [],
  );
  // Where the patterns accept different strings, a text with one match for each is no news.
  const [[oldStart, oldEnd], [newStart, newEnd]] = [old[0] ?? [0, 0], edited[0] ?? [0, 0]];
  if (relation !== 'same' && oldStart !== newStart && (oldEnd <= newStart || newEnd <= oldStart)) return undefined;
  const groups = Array.from({ length: Math.max(old.length, edited.length) }, (_, group) => group);
  const group = groups.find((each) => JSON.stringify(old[each]) !== JSON.stringify(edited[each])) ?? 0;
  const spans = [old[group], edited[group]];
  const texts = spans.map((span) => {
    if (!span) return span === null ? 'nil' : 'not there';
    return quoteText(
      Array.from(text)
        .slice(...span)
        .join(''),
    );
  });
  const [before, after] = texts.map((each, side) => (texts[0] === texts[1] ? `${each} at ${spans[side]?.[0]}` : each));
  return `in ${quoteText(text)}, ${group === 0 ? 'the match' : `group ${group}`} was ${before} and is ${after}`;
}
