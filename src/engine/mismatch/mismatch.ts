import type { Node, Span } from '../ast.js';
import { describeCodePoint } from '../describe/characters.js';
import { describeNode, type Subject } from '../describe/describe.js';
import { listOf, say, shorten, type Phrase } from '../describe/phrase.js';
import { quoteText } from '../examples/quote.js';
import { codesOf, textOf } from '../match/lower-text.js';
import { versionOf } from '../match/matcher.js';
import type { Failure } from '../match/recorder.js';
import { traceMatch, type MatchTrace, type TraceOptions } from '../match/trace-match.js';
import { parsePattern } from '../parse.js';
import { candidateChanges, type Change } from './changes.js';

export interface BestAttempt {
  /** What the attempt had matched when it failed, in characters of the text. */
  reached: [begin: number, end: number];
  /** The parts of the pattern that failed there. The last is the one that settled it. */
  parts: Span[];
  wanted: Phrase;
  met: Phrase;
  /** All of this in a sentence or two. */
  summary: Phrase;
  /** The index of the failing step in `traceMatch`'s trace, which may be cut off before it. */
  step: number;
}

export interface Mismatch {
  /** Our matcher's. If Ruby found nothing and this is `match`, the two disagree and there is no story to tell. */
  outcome: MatchTrace['outcome'];
  best: BestAttempt | null;
  changes: Change[];
}

/** Why the pattern finds nothing in the text. */
export function explainMismatch(source: string, flags: string, text: string, options: TraceOptions = {}): Mismatch {
  const { outcome, failure } = traceMatch(source, flags, text, { ...options, traceLimit: 0 });
  if (outcome === 'match' || outcome === 'invalid') return { outcome, best: null, changes: [] };
  const subject = {
    source,
    encoding: parsePattern(source, flags, { ruby: options.ruby }).encoding,
    ruby: versionOf(options),
  };
  return {
    outcome,
    best: failure && describeFailure(failure, subject, codesOf(text)),
    changes: candidateChanges({ source, flags, text }, options),
  };
}

const MOST_QUOTED = 30;
const MOST_NAMED = 4;

function describeFailure({ attempt, position, parts, step }: Failure, subject: Subject, codes: number[]): BestAttempt {
  const last = parts.at(-1);
  const wanted = last ? wishOf(last.node, last, subject) : [];
  const met = last ? whatStands(last.node, codes, position) : [];
  const [own, ...others] = new Set(parts.toReversed().map((part) => codeOf(part, subject)));
  const who = own && last?.node.type !== 'Character' ? say`${own}` : ['the pattern'];
  const alternatives = listOf(
    others.reverse().map((code) => say`${code}`),
    'or',
    MOST_NAMED,
  );
  const complaint = say`${who} wants ${wanted}, but meets ${met}.${others.length > 0 ? say` Nor can ${alternatives} match there.` : []}`;
  const matched = codes.slice(attempt, position);
  const shown = matched.length > MOST_QUOTED ? `…${textOf(matched.slice(-MOST_QUOTED))}` : textOf(matched);
  const summary =
    matched.length > 0
      ? say`The best attempt matches ${quoteText(shown)}. Then, at ${placeOf(codes, position)}, ${complaint}`
      : say`Every attempt fails at once. At ${placeOf(codes, position)}, ${complaint}`;
  return {
    reached: [attempt, position],
    parts: parts.map(({ start, end }) => ({ start, end })),
    wanted,
    met,
    summary,
    step,
  };
}

function codeOf({ start, end }: Span, { source }: Subject): string {
  return shorten(source.slice(start, end), MOST_QUOTED);
}

function wishOf(node: Node, span: Span, subject: Subject): Phrase {
  if (node.type === 'Character' && span.end > node.end) return say`the text ${codeOf(span, subject)}, in any case`;
  if (node.type !== 'Lookaround') return describeNode(node, subject);
  const contents = codeOf({ start: node.opening.end, end: node.end - 1 }, subject);
  return say`a place ${describeNode(node, subject)} ${contents}`;
}

function whatStands(node: Node, codes: number[], position: number): Phrase {
  const [before, next] = [codes[position - 1], codes[position]];
  if (node.type === 'Lookaround' && node.direction === 'behind') {
    const preceding = textOf(codes.slice(Math.max(0, position - 10), position));
    return preceding ? say`a place after ${quoteText(preceding)}` : ['the start of the text'];
  }
  if (next === undefined) return ['the end of the text'];
  if (node.type === 'Lookaround' || node.type === 'Backreference')
    return say`${quoteText(textOf(codes.slice(position, position + 10)))}`;
  const looksBack = node.type === 'Anchor' && !node.kind.includes('-end') && before !== undefined;
  return looksBack
    ? say`a place between ${describeCodePoint(before)} and ${describeCodePoint(next)}`
    : describeCodePoint(next);
}

function placeOf(codes: number[], position: number): Phrase {
  const before = codes.slice(0, position);
  const column = position - before.lastIndexOf(10);
  if (!codes.slice(0, -1).includes(10) && before.at(-1) !== 10) return say`column ${column}`;
  return say`line ${before.filter((code) => code === 10).length + 1}, column ${column}`;
}
