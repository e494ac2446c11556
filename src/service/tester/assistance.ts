// The editor's features for the tester's pattern box. Every span is one of the tester's pattern.
import type { Span } from '../../engine/ast.js';
import { say, type Phrase } from '../../engine/describe/phrase.js';
import { complete, type Completion } from '../complete.js';
import { diagnose, type DiagnoseOptions, type Severity } from '../diagnose.js';
import type { Analyzer } from '../document.js';
import { applyEdits, type Edit } from '../edit.js';
import { explain } from '../explain/explain.js';
import type { OutlineLine } from '../explain/outline-lines.js';
import { partAt, wholeCode } from '../explain/part.js';
import { placeOf } from '../explain/place.js';
import { quickFixes } from '../fixes/quick-fixes.js';
import { placeDraft, type PlacedDraft } from './placed-draft.js';
import { shownPattern, type PatternText } from './shown-pattern.js';

export interface PatternFinding extends Span {
  rule: string;
  severity: Severity;
  message: Phrase;
  fixes: (PatternText & { title: string })[];
}

export interface Outline {
  summary: Phrase;
  /** `filled` is the part with the code's values in place of interpolations, as they are in `source`. */
  lines: (Omit<OutlineLine, 'marked'> & { filled: Span })[];
  source: string;
  notes: Phrase[];
}

export interface Assistance {
  completions: Completion[];
  hover: (Span & { lines: Phrase[] }) | null;
  findings: PatternFinding[];
  outline: Outline;
}

export interface AssistanceRequest<Kind extends keyof Assistance = keyof Assistance> extends PatternText {
  kind: Kind;
  offset: number;
  /** The interpolations that the tester fills in. It runs any other `#{…}` as plain text. */
  codes: string[];
}

const MOST_OUTLINE_LINES = 300;
const LONGEST_VALUE = 200;

export function assist(
  placed: PlacedDraft,
  { kind, offset, codes }: AssistanceRequest,
  options?: DiagnoseOptions,
): Assistance[keyof Assistance] | null {
  const at = placed.content.start + offset;
  if (kind === 'completions')
    return complete(placed.document, at).map((each) => ({ ...each, span: inDraft(placed, each.span) }));
  // The literal would mean something other than what Ruby is given.
  if (shownPattern(placed.document, placed.regex).interpolations.some(({ code }) => !codes.includes(code))) return null;
  if (kind === 'hover') return hoverAt(placed, at);
  return kind === 'findings' ? findingsIn(placed, options) : outlineFor(placed);
}

/** For a pattern that is in no file. */
export function assistAlone(analyzer: Analyzer, request: AssistanceRequest): Assistance[keyof Assistance] | null {
  const placed = placeDraft(request, '', { start: 0, end: 0 }, (text) => analyzer.analyze(text));
  return placed ? assist(placed, request) : null;
}

function inDraft({ content }: PlacedDraft, span: Span | undefined): Span {
  const moved = (at: number): number => Math.max(0, Math.min(at, content.end) - content.start);
  return { start: moved(span?.start ?? 0), end: moved(span?.end ?? 0) };
}

function hoverAt(placed: PlacedDraft, at: number): Assistance['hover'] {
  const { document, regex } = placed;
  const focus = regex.pattern.fromFile(at);
  if (!focus) return null;
  const via = regex.pattern.piecesIn(focus)[0]?.via;
  if (via) {
    const value = wholeCode(regex, focus, LONGEST_VALUE);
    const phrase = value === undefined ? ['Its value is in the field below.'] : say`In the code it is ${value}`;
    return { ...inDraft(placed, via), lines: [phrase] };
  }
  const part = partAt(regex, focus.start, document.ruby);
  if (!part) return null;
  const lead = part.code ? say`${part.code} — ${part.phrase}` : part.phrase;
  const lines = [lead, placeOf(regex, part.span), ...part.notes].filter(({ length }) => length > 0);
  return { ...inDraft(placed, regex.pattern.toFile(part.span)), lines };
}

/** Backticks mark code in a message, except inside a string that it quotes. */
function phraseOf(message: string): Phrase {
  const pieces = message.split(/`` (.+?) ``|`([^`]+)`|("(?:[^"\\]|\\.)*")/s);
  return pieces.flatMap((piece, index): Phrase => (!piece ? [] : [index % 4 === 0 ? piece : { code: piece }]));
}

function findingsIn(placed: PlacedDraft, options: DiagnoseOptions | undefined): PatternFinding[] {
  const { document, regex, content } = placed;
  const flags = regex.delimiters?.flags ?? content;
  const within = (outer: Span, edits: readonly Edit[]): Edit[] =>
    edits.filter(({ span }) => outer.start <= span.start && span.end <= outer.end);
  const edited = (outer: Span, edits: readonly Edit[]): string =>
    applyEdits(document.text.slice(0, outer.end), within(outer, edits)).slice(outer.start);
  return (
    diagnose(document, { ...options, regexes: [regex] })
      .filter(({ span }) => regex.span.start <= span.start && span.end <= regex.span.end)
      .map((found) => ({
        ...inDraft(placed, found.span),
        rule: found.rule,
        severity: found.severity,
        message: phraseOf(found.message),
        // A fix to the code around the regex is for the editor to make.
        fixes: quickFixes(document, found)
          .filter(({ edits }) => within(content, edits).length + within(flags, edits).length === edits.length)
          .map(({ title, edits }) => ({ title, source: edited(content, edits), flags: edited(flags, edits) })),
      }))
      // Ruby's own error is shown already.
      .filter(({ fixes }) => regex.parsed.errors.length === 0 || fixes.length > 0)
  );
}

function outlineFor(placed: PlacedDraft): Outline {
  const { document, regex } = placed;
  const { summary, outline, notes } = explain(document, regex, undefined, MOST_OUTLINE_LINES);
  const lines = outline.map(({ depth, heading, phrase, span }) => ({
    depth,
    heading,
    phrase,
    filled: span,
    span: inDraft(placed, regex.pattern.toFile(span)),
  }));
  return { summary, lines, source: regex.source, notes };
}
