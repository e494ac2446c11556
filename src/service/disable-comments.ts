import type { Diagnostic } from './diagnose.js';
import type { RubyDocument, Span } from './document.js';
import type { Edit } from './edit.js';
import { tryEdits } from './fixes/trial.js';
import { indentationAt, lineEndOf, lineStartAt } from './lines.js';

const DIRECTIVE = /ruby-regex:disable(-file)?(?![\w-])((?:[ \t,]+[a-z][a-z-]*)*)/;

/** A stretch of the file in which some rules are off; all of them, if none is named. */
interface Silence extends Span {
  rules: string[];
}

/**
 * `# ruby-regex:disable RULE` holds for its own line, or for the next line of code if it stands alone.
 * `# ruby-regex:disable-file RULE` holds for the whole file.
 */
export function silencesIn({ text, tree }: RubyDocument): Silence[] {
  if (!text.includes('ruby-regex:disable')) return [];
  return tree.comments.flatMap((location) => {
    const directive = DIRECTIVE.exec(tree.textOf(location));
    if (!directive) return [];
    const rules = directive[2]?.match(/[a-z][a-z-]*/g) ?? [];
    return [
      { rules, ...(directive[1] ? { start: 0, end: text.length } : lineSilencedBy(text, tree.spanOf(location).start)) },
    ];
  });
}

function lineSilencedBy(text: string, comment: number): Span {
  const start = lineStartAt(text, comment);
  const lines = /^[ \t]*(<%)?$/.test(text.slice(start, comment)) ? /.*(?:\s*(?:<%)?#.*)*\s*.*/y : /.*/y;
  lines.lastIndex = start;
  return { start, end: start + (lines.exec(text)?.[0].length ?? 0) };
}

/** A comment beside either end of a regex holds for all its lines. */
export function isSilenced({ rule, span, regex }: Diagnostic, silences: readonly Silence[]): boolean {
  const places = [span.start, ...(regex ? [regex.span.start, regex.span.end] : [])];
  return silences.some(
    ({ start, end, rules }) =>
      (rules.length === 0 || rules.includes(rule)) && places.some((at) => start <= at && at <= end),
  );
}

/** Adds a comment above the diagnostic. Undefined where no comment can stand, as inside a heredoc. */
export function disablingEdit(document: RubyDocument, { rule, span, regex }: Diagnostic): Edit | undefined {
  const { text, tree } = document;
  const anchor = regex && regex.span.start <= span.start && span.start < regex.span.end ? regex.span.start : span.start;
  const start = lineStartAt(text, anchor);
  if (/\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start))) return undefined;
  const comments = [
    `# ruby-regex:disable ${rule}`,
    ...(document.language === 'erb' ? [`<%# ruby-regex:disable ${rule} %>`] : []),
  ];
  return comments
    .map((comment) => ({ span: { start, end: start }, text: indentationAt(text, anchor) + comment + lineEndOf(text) }))
    .find((edit) => (tryEdits(document, [edit])?.tree.comments.length ?? 0) > tree.comments.length);
}
