import { matchingExamples } from '../engine/examples/examples.js';
import { quoteText } from '../engine/examples/quote.js';
import { Matcher } from '../engine/match/matcher.js';
import type { RubyVersion } from '../engine/version.js';
import type { Regex } from './document.js';
import { codeSpan } from './markdown.js';

const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 40;
/** Preparing a longer pattern would hold up the hover. */
const LONGEST_PATTERN = 2000;

/** A line of Markdown with short texts that the regex matches. Empty if there is none, or the regex is not all known. */
export function examplesSection({ memo, flagsKnown, source }: Regex, ruby: RubyVersion): string {
  return flagsKnown && source.length <= LONGEST_PATTERN ? memo.of(sectionFor, ruby) : '';
}

function sectionFor(parsed: Regex['parsed'], ruby: RubyVersion): string {
  const matcher = Matcher.of(parsed, ruby);
  const examples = (matcher ? matchingExamples(matcher, MOST_EXAMPLES) : []).filter(
    ({ length }) => length <= LONGEST_EXAMPLE,
  );
  return examples.length > 0 ? `Matches: ${examples.map((text) => codeSpan(quoteText(text))).join(' · ')}` : '';
}
