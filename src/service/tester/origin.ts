import { STANDARD_LIBRARY } from '../../source/constants/constants.js';
import type { Regex, RubyDocument } from '../document.js';
import { findExamples } from '../examples/find.js';
import { Lines, lineStartAt } from '../lines.js';
import type { Reached } from '../navigate/holders.js';
import { plainStringOf } from './apply-string.js';
import type { Expectation } from './draft.js';
import { shownPattern, type Interpolation, type PatternText } from './shown-pattern.js';

/** What tells a regex from the others in its file, wherever it moves. */
export interface Identity extends PatternText {
  /** The code before it on its line, such as `DATE =`. */
  context: string;
}

/** The regex in the code that the tester is on. */
export interface Origin extends PatternText {
  /** Such as `date.rb:12`. */
  label: string;
  interpolations: Interpolation[];
  /** `changed` means that it was edited in the file while the tester had edits of its own. */
  status: 'current' | 'changed' | 'gone';
  /** Whether an edited pattern can be written back. */
  writable: boolean;
  /** False if the options are worked out only when the code runs. */
  flagsKnown: boolean;
  /** The Ruby version that the file is checked for. */
  ruby: string;
  /** By its magic comment. */
  fileEncoding: string;
  examples: Expectation[];
}

export function identityOf(document: RubyDocument, regex: Regex): Identity {
  const { source, flags } = shownPattern(document, regex);
  const { start } = regex.span;
  const before = document.text.slice(Math.max(start - 80, lineStartAt(document.text, start)), start);
  return { source, flags, context: before.trim() };
}

/** The example comments of a regex, less those with raw bytes. */
export function examplesOf(document: RubyDocument, regex: Regex): Expectation[] {
  return findExamples(document).flatMap(({ kind, subject, regex: its }) =>
    its === regex && subject?.escapes === false ? [{ text: subject.text, kind }] : [],
  );
}

export function isInStandardLibrary({ home }: Reached): boolean {
  return home.location === STANDARD_LIBRARY;
}

export function originOf(reached: Reached, fileName: string): Omit<Origin, 'status'> {
  const { home, regex } = reached;
  const { source, flags, interpolations } = shownPattern(home, regex);
  const isOurs = !isInStandardLibrary(reached);
  return {
    label: isOurs
      ? `${fileName}:${new Lines(home.text).positionOf(regex.span.start).line}`
      : identityOf(home, regex).context.replace(/ =$/, ''),
    source,
    flags,
    interpolations,
    writable: isOurs && (regex.kind === 'literal' || plainStringOf(home, regex) !== undefined),
    ruby: home.ruby,
    fileEncoding: home.encoding,
    examples: examplesOf(home, regex),
    flagsKnown: regex.flagsKnown,
  };
}
