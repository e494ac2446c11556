import type { Span } from '../ast.js';
import { Matcher } from '../match/matcher.js';
import { findSlowPattern, steepness, type SlowOptions, type SlowPattern } from './backtracking.js';
import { countIdeas, rivalryIdeas, testIdeas, type Idea } from './rewrite-ideas.js';
import { RewriteCheck, type Claim } from './rewrite-proof.js';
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

export interface RewriteOptions extends Omit<SlowOptions, 'onlyExponential'> {
  /** No search begins in the middle of a text, as that of `gsub` does after a match. */
  startsAtZero?: boolean;
  /** The code asks only whether there is a match. */
  onlyTests?: boolean;
}

/** Each edit costs a new analysis and a proof. In a longer pattern, one edit seldom ends the growth. */
const LONGEST_PROVEN = 200;
const LONGEST_GUARDED = 2000;
const MOST_PROOFS = 2;

/** The first edit that makes the growth milder. */
export function findRewrite(
  source: string,
  flags: string,
  slow: SlowPattern,
  options: RewriteOptions,
): Rewrite | undefined {
  const matcher = source.length > LONGEST_GUARDED ? undefined : Matcher.parse(source, flags, options);
  if (!matcher) return undefined;
  const check = new RewriteCheck(matcher, source, flags, slow.attack);
  let proofsLeft = source.replace(/\s+/g, ' ').length <= LONGEST_PROVEN && check.canProve ? MOST_PROOFS : 0;
  for (const { idea, claim } of ideasFor(matcher, source, slow, options)) {
    if (claim && proofsLeft === 0) continue;
    const { title, edits } = idea;
    const edited = applied(source, edits, { start: 0, end: source.length });
    const after = Matcher.parse(edited, flags, options);
    if (!after || !compilesAlike(matcher, after) || (claim && !check.survivesSamples(after, claim))) continue;
    const remaining = findSlowPattern(edited, flags, options, after.parsed);
    if (steepness(remaining) >= steepness(slow)) continue;
    if (claim) proofsLeft--;
    if (claim && !check.proves(edited, claim)) continue;
    const part = applied(source, edits, idea.part);
    return { title, edits, source: edited, part, keepsMatches: claim !== 'verdicts', remaining };
  }
  return undefined;
}

function compilesAlike(old: Matcher, edited: Matcher): boolean {
  const addsWarning = edited.parsed.warnings.length > old.parsed.warnings.length;
  return !addsWarning && edited.parsed.encoding === old.parsed.encoding && edited.takesWideText === old.takesWideText;
}

/** `claim` is what has yet to be proven. */
function* ideasFor(
  matcher: Matcher,
  source: string,
  { cause, parts: [first, second], obstacle }: SlowPattern,
  { search, startsAtZero = false, onlyTests }: RewriteOptions,
): Generator<{ idea: Idea; claim?: Claim }> {
  const { root } = matcher.parsed;
  if (obstacle) for (const idea of countIdeas(root, source, obstacle)) yield { idea };
  if (second) for (const idea of rivalryIdeas(root, source, [first, second])) yield { idea, claim: 'matches' };
  if (cause === 'search' && search !== 'last') {
    const text = startGuard(matcher, source, first, startsAtZero);
    const edits = text ? [{ span: { start: first.start, end: first.start }, text }] : [];
    if (text) yield { idea: { title: 'Try the repeat only where its run begins', edits, part: first } };
  }
  if (onlyTests && startsAtZero) for (const idea of testIdeas(root, first)) yield { idea, claim: 'verdicts' };
}

/** The stretch `part` of the source, with edits that lie in it and come in order. */
function applied(source: string, edits: Idea['edits'], part: Span): string {
  let [result, done] = ['', part.start];
  for (const { span, text } of edits) [result, done] = [result + source.slice(done, span.start) + text, span.end];
  return result + source.slice(done, part.end);
}
