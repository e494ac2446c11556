import type { Regex, RubyDocument } from '../document.js';
import { findExamples } from '../examples/find.js';
import { Lines } from '../lines.js';

/** A regex in one version of a file. It holds no tree, so that those of many files stay small. */
export interface RegexVersion extends Pick<Regex, 'source' | 'flags' | 'span'> {
  path: string;
  line: number;
  column: number;
  endLine: number;
  /** The code on its lines, without the regex itself. */
  statement: string;
  /** The nearest lines with code before and after those. */
  neighbours: [before: string, after: string];
  /** The strings of its examples. */
  samples: string[];
  /** Why it cannot be compared, as the end of a sentence. */
  obstacle: string | undefined;
}

const LONGEST_CONTEXT = 200;
const FARTHEST_NEIGHBOUR = 10;

export function versionsIn(document: RubyDocument, path: string): RegexVersion[] {
  if (document.regexes.length === 0) return [];
  const [lines, examples] = [new Lines(document.text), findExamples(document)];
  const lastLine = lines.positionOf(document.text.length).line;
  const neighbour = (from: number, step: 1 | -1): string => {
    for (
      let line = from + step;
      line >= 1 && line <= lastLine && Math.abs(line - from) <= FARTHEST_NEIGHBOUR;
      line += step
    ) {
      const text = lines.textOf(line).trim();
      if (text && !text.startsWith('#')) return text.slice(0, LONGEST_CONTEXT);
    }
    return '';
  };
  return document.regexes.map((regex) => {
    const { source, flags, span } = regex;
    const [start, end] = [lines.positionOf(span.start), lines.positionOf(span.end)];
    const before = lines.textOf(start.line).slice(Math.max(0, start.column - 1 - LONGEST_CONTEXT), start.column - 1);
    const after = lines.textOf(end.line).slice(end.column - 1, end.column - 1 + LONGEST_CONTEXT);
    return {
      path,
      ...start,
      endLine: end.line,
      source,
      flags,
      span,
      statement: `${before}//${after}`.trim(),
      neighbours: [neighbour(start.line, -1), neighbour(end.line, 1)],
      samples: examples.flatMap((each) =>
        each.regex === regex && each.subject?.escapes === false ? [each.subject.text] : [],
      ),
      obstacle: obstacleOf(regex),
    };
  });
}

/** Why what a regex matches is not known, as the end of a sentence. */
export function obstacleOf({ source, holes: [hole], flagsKnown, tooLong }: Regex): string | undefined {
  if (tooLong) return 'is too long';
  if (hole) return `needs the value of ${source.slice(hole.start, hole.end)}`;
  return flagsKnown ? undefined : 'has options that are worked out when the code runs';
}
