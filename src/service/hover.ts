import type { Span } from '../engine/ast.js';
import { describeFlag } from '../engine/describe/describe.js';
import { say, shorten, type Phrase } from '../engine/describe/phrase.js';
import { contains } from '../engine/walk.js';
import { fileSpanOf } from '../source/regex.js';
import type { Regex, RubyDocument } from './document.js';
import { explain, groupCode, type Explanation } from './explain/explain.js';
import { partAt } from './explain/part.js';
import { examplesSection } from './hover-examples.js';
import { whereIs } from './place-words.js';
import { codeSpan, toMarkdown } from './markdown.js';
import { groupsMeantBy, groupUseAt } from './navigate/targets.js';

export interface Hover {
  span: Span;
  /** Markdown, in which the user's text stands only in code spans. */
  sections: string[];
  /** The regex that a link to the tester should open. */
  regex: Regex;
}

/** About what the editor shows of a hover without scrolling, less the groups and the link. */
const HOVER_ROWS = 9;
const FEWEST_OUTLINE_LINES = 7;
const MOST_GROUPS = 12;

export function hover(document: RubyDocument, offset: number): Hover | undefined {
  const useHover = hoverOnUse(document, offset);
  const regex = document.regexAt(offset);
  if (useHover || !regex || regex.tooLong) return useHover;

  const lead = leadAt(document, regex, offset);
  const [expanded, examples] = [expansion(regex), examplesSection(regex, document.ruby)];
  const otherRows = [lead?.markdown, expanded, examples].reduce((rows, section) => rows + rowsOf(section), 0);
  const explanation = explain(regex, lead?.focus, Math.max(FEWEST_OUTLINE_LINES, HOVER_ROWS - otherRows));
  const repeatsLead =
    lead?.focus && explanation.outline.length === 1 && lead.focus.end - lead.focus.start === regex.source.length;
  const closing = [...facts(explanation), ...(examples ? [examples] : [])].join('  \n');
  const sections = [lead?.markdown, expanded, repeatsLead ? undefined : outline(explanation), closing];
  return {
    span: lead?.span ?? regex.delimiters?.opening ?? regex.span,
    sections: sections.filter((section): section is string => Boolean(section)),
    regex,
  };
}

function rowsOf(markdown = ''): number {
  return markdown.split('\n\n').reduce((rows, paragraph) => rows + Math.ceil(paragraph.length / 110), 0);
}

interface Lead {
  span: Span;
  /** In the pattern. */
  focus?: Span;
  markdown: string;
}

function heading(code: string, phrase: Phrase, notes: readonly Phrase[] = []): string {
  return [`${codeSpan(code)} — **${toMarkdown(phrase)}**`, ...notes.map(toMarkdown)].join('\n\n');
}

function leadAt({ text }: RubyDocument, regex: Regex, offset: number): Lead | undefined {
  if (regex.delimiters && contains(regex.delimiters.flags, offset)) {
    return {
      span: { start: offset, end: offset + 1 },
      markdown: heading(text.charAt(offset), describeFlag(text.charAt(offset))),
    };
  }
  const focus = regex.pattern.fromFile(offset);
  const [piece] = focus ? regex.pattern.piecesIn(focus) : [];
  if (!focus || !piece || (piece.origin.start === regex.span.start && !piece.via)) return undefined;
  if (piece.via) {
    const [code, value] = [text.slice(piece.via.start, piece.via.end), regex.source.slice(focus.start, focus.end)];
    return { span: piece.via, focus, markdown: heading(shorten(code, 40), say`stands for ${shorten(value, 60)}`) };
  }
  const part = partAt(regex, focus.start);
  return (
    part && {
      span: fileSpanOf(regex, part.span),
      focus: part.span,
      markdown: heading(part.code, part.phrase, part.notes),
    }
  );
}

/** The pattern that Ruby gets, where that is not plain from the code. */
function expansion({ kind, pattern, source }: Regex): string | undefined {
  const isBuilt = pattern.pieces.some((piece) => piece.via ?? (kind === 'constructor' && piece.kind === 'derived'));
  return isBuilt ? `Expands to ${codeSpan(shorten(source, 300))}` : undefined;
}

function outline({ outline: lines }: Explanation): string {
  return lines
    .map(({ depth, code, phrase, marked }) => {
      const words = marked ? `**${toMarkdown(phrase)}** ◀` : toMarkdown(phrase);
      return `${'  '.repeat(depth)}- ${code ? `${codeSpan(code)} ` : ''}${words}`;
    })
    .join('\n');
}

function facts({ groups, flags }: Explanation): string[] {
  const named = groups
    .slice(0, MOST_GROUPS)
    .map(({ number, name, code }) => `${number} ${codeSpan(name ?? shorten(code, 20))}`);
  if (groups.length > MOST_GROUPS) named.push(`${groups.length - MOST_GROUPS} more`);
  const line = (label: string, items: string[]): string[] =>
    items.length > 0 ? [`${label}: ${items.join(' · ')}`] : [];
  return [...line('Groups', named), ...line('Flags', flags.map(toMarkdown))];
}

/** On `$1` or `m[:name]`: the group that it reads. */
function hoverOnUse(document: RubyDocument, offset: number): Hover | undefined {
  const use = groupUseAt(document, offset);
  const targets = use ? groupsMeantBy(use).slice(0, 4) : [];
  if (!use || !targets[0]) return undefined;
  const code = document.text.slice(use.whole.start, use.whole.end);
  const sections = targets.map(({ regex, group }) => {
    const name = group.name ? say`group ${group.name.text}` : say`group ${group.number ?? 0}`;
    const phrase = say`${[use.source.certain ? '' : 'perhaps ']}${name} of the regex ${[whereIs(document, regex)]}`;
    return heading(shorten(code, 40), phrase, [say`${groupCode(regex, group, 200)}`]);
  });
  return { span: use.whole, sections, regex: targets[0].regex };
}
