import type { Span } from '../ast.js';
import { compareInDetail } from '../compare/compare.js';
import { Matcher } from '../match/matcher.js';
import { termsUnder } from '../match/term.js';
import { findSlowPattern, type SlowOptions, type SlowPattern } from './backtracking.js';
import { countIdeas, rivalryIdeas, testIdeas, type Idea } from './rewrite-ideas.js';
import { startGuard } from './start-guard.js';

/** A faster pattern that is proven to match as the slow one does. */
export interface Rewrite extends Pick<Idea, 'title' | 'edits'> {
  source: string;
  /** The part that has changed, as it is afterwards. */
  part: string;
  /** False if it accepts the same texts, but its match can be another. */
  keepsMatches: boolean;
  /** The milder growth that it still has. */
  remaining: SlowPattern | undefined;
}

export interface RewriteOptions extends SlowOptions {
  /** No search begins in the middle of a text, as that of `gsub` does after a match. */
  startsAtZero?: boolean;
  /** The code asks only whether there is a match. */
  onlyTests?: boolean;
}

const LONGEST_SOURCE = 2000;
const PROOF_BUDGET = 20_000;
const LONGEST_LOOK_BACK = 3;

/** The first of the edits that help the most. */
export function findRewrite(
  source: string,
  flags: string,
  slow: SlowPattern,
  options: RewriteOptions,
): Rewrite | undefined {
  const matcher = source.length > LONGEST_SOURCE ? undefined : Matcher.parse(source, flags, options);
  if (!matcher) return undefined;
  let best: Rewrite | undefined;
  for (const { idea, proof } of ideasFor(matcher, source, slow, options)) {
    const edited = applied(source, idea.edits, { start: 0, end: source.length });
    const after = Matcher.parse(edited, flags, options);
    if (!after || after.parsed.warnings.length > matcher.parsed.warnings.length) continue;
    if (after.parsed.encoding !== matcher.parsed.encoding || after.takesWideText !== matcher.takesWideText) continue;
    const [old, rewritten] = [
      { source, flags },
      { source: edited, flags },
    ];
    if (proof === 'matches' && !matchesAlike(matcher, old, rewritten)) continue;
    if (proof === 'verdicts' && !isProven(matcher, old, rewritten, false)) continue;
    const remaining = findSlowPattern(edited, flags, { ...options, onlyExponential: false }, after.parsed);
    if (steepness(remaining) >= steepness(best?.remaining ?? slow)) continue;
    const { title, edits } = idea;
    best = {
      title,
      edits,
      source: edited,
      part: applied(source, edits, idea.part),
      keepsMatches: proof !== 'verdicts',
      remaining,
    };
    // What the search adds is no fault of these two parts, and no other edit to them would end it.
    if (!remaining || remaining.cause === 'search') break;
  }
  return best;
}

function steepness(slow: SlowPattern | undefined): number {
  return slow ? (slow.degree ?? Infinity) : 1;
}

/** `proof` is what has to be shown to stay the same. */
function* ideasFor(
  matcher: Matcher,
  source: string,
  { cause, parts: [first, second], obstacle }: SlowPattern,
  { search, startsAtZero = false, onlyTests }: RewriteOptions,
): Generator<{ idea: Idea; proof: 'matches' | 'verdicts' | 'nothing' }> {
  const { root } = matcher.parsed;
  if (obstacle) for (const idea of countIdeas(root, source, obstacle)) yield { idea, proof: 'matches' };
  if (second) for (const idea of rivalryIdeas(root, source, [first, second])) yield { idea, proof: 'matches' };
  if (cause === 'search' && search !== 'last') {
    const text = startGuard(matcher, source, first, startsAtZero);
    const edits = text ? [{ span: { start: first.start, end: first.start }, text }] : [];
    if (text)
      yield { idea: { title: 'Try the repeat only where its run begins', edits, part: first }, proof: 'nothing' };
  }
  if (onlyTests && startsAtZero) for (const idea of testIdeas(root, first)) yield { idea, proof: 'verdicts' };
}

/** The stretch `part` of the source, with edits that lie in it and come in order. */
function applied(source: string, edits: Idea['edits'], part: Span): string {
  let [result, done] = ['', part.start];
  for (const { span, text } of edits) [result, done] = [result + source.slice(done, span.start) + text, span.end];
  return result + source.slice(done, part.end);
}

interface PatternText {
  source: string;
  flags: string;
}

/** Whether an attempt at any place of any text gives the same match and captures, and so every method does. */
function matchesAlike(matcher: Matcher, old: PatternText, rewritten: PatternText): boolean {
  const terms = termsUnder(matcher.lowered().root);
  if (terms.some(({ node }) => node.type === 'Anchor' && node.kind === 'search-start')) return false;
  const lookBack = terms.reduce(
    (sum, term) => sum + (term.kind === 'look' && term.behind ? term.body.longest : 0),
    Number(terms.some(({ node }) => node.type === 'Anchor' && !node.kind.includes('-end'))),
  );
  if (lookBack > LONGEST_LOOK_BACK) return false;
  for (let skipped = 0; skipped <= lookBack; skipped++) {
    const attempt = ({ source, flags }: PatternText): PatternText => ({
      source: `\\A${'(?m:.)'.repeat(skipped)}(?:${source}${flags.includes('x') ? '\n' : ''})`,
      flags,
    });
    if (!isProven(matcher, attempt(old), attempt(rewritten), true)) return false;
  }
  return true;
}

function isProven({ version }: Matcher, old: PatternText, rewritten: PatternText, matches: boolean): boolean {
  const { relation, ruledOut } = compareInDetail(old, rewritten, { ruby: version, budget: PROOF_BUDGET, matches });
  return relation === 'same' && (!matches || ruledOut.includes('matchesDiffer'));
}
