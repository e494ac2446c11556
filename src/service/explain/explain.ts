import type { Node, Span } from '../../engine/ast.js';
import { describeFlag, type Subject } from '../../engine/describe/describe.js';
import { LINE_NOTES, NEWLINE_TOO, noteOn } from '../../engine/describe/notes.js';
import { listOf, plainText, prose, say, type Phrase } from '../../engine/describe/phrase.js';
import { childrenOf, descendants, isGroup } from '../../engine/walk.js';
import type { Regex, RubyDocument } from '../document.js';
import { exampleOfPart, examplesOf } from './examples.js';
import { outlineOf } from './outline.js';
import type { OutlineItem } from './outline-items.js';
import { outlineLines, type OutlineLine } from './outline-lines.js';
import { subjectOf, wholeCode } from './part.js';
import { summaryOf } from './summary.js';

export { plainText, type Phrase } from '../../engine/describe/phrase.js';

/** A whole regex, explained. */
export interface Explanation {
  /** One sentence, or nothing. The outline of a long pattern relies on it to say that case is ignored. */
  summary: Phrase;
  outline: OutlineLine[];
  /** As Ruby code. One with `#{…}` in it holds only if that value is plain text. */
  examples: string[];
  /** `code` is there only if it is short. `example`, as Ruby code, is what the group takes from one of the examples. */
  groups: { number: number; name: string | undefined; code: string | undefined; example: string | undefined }[];
  flags: Phrase[];
  /** What may surprise a reader, each thing once. */
  notes: Phrase[];
}

/** Equal patterns cannot share one, since the names of their constants can differ. */
const outlines = new WeakMap<Regex, OutlineItem[]>();

/** `focus` is the span of the pattern to mark, and `mostLines` a bound for the outline. */
export function explain({ text, ruby }: RubyDocument, regex: Regex, focus?: Span, mostLines = Infinity): Explanation {
  const items = outlines.get(regex) ?? outlineOf(regex, { text, ruby });
  outlines.set(regex, items);
  const examples = examplesOf(regex, ruby);
  const exampleOf = (span: Span): string | undefined => exampleOfPart(regex, span, ruby);
  return {
    summary: summaryOf(regex),
    outline: outlineLines(items, { focus, most: mostLines, exampleOf }),
    examples: examples.map((example) => example.text),
    groups: regex.parsed.groups.map((group, index) => ({
      number: index + 1,
      name: group.name?.text,
      code: wholeCode(regex, group, 40),
      example: examples.map(({ captures }) => captures[index]).find(Boolean),
    })),
    flags: regex.flagsKnown
      ? [...new Set(regex.flags)].map((letter) => say`${letter} ${describeFlag(letter, regex.flags)}`)
      : [['known only when the code runs']],
    notes: regex.memo.of(surprisesIn, subjectOf(regex, ruby)),
  };
}

function surprisesIn({ root }: Regex['parsed'], subject: Subject): Phrase[] {
  const nodes = descendants(root);
  // What holds of an inner set need not hold of its class, and in `(?:,|$)` a line's end is plainly meant.
  const unnoted = new Set(
    nodes.flatMap((node): Node[] => {
      if (node.type === 'CharacterClass')
        return childrenOf(node).filter(
          (each) => each.type === 'CharacterClass' || (each.type === 'Property' && each.mode.ignoreCase),
        );
      const choices = isGroup(node) && node.alternatives.length > 1 ? node.alternatives : [];
      return choices.flatMap(({ elements }) =>
        elements.length === 1 && elements[0]?.type === 'Anchor' ? elements : [],
      );
    }),
  );
  const all = nodes.flatMap((node) => (unnoted.has(node) ? [] : (noteOn(node, subject) ?? [])));
  const notes = [
    ...new Map(all.filter((note) => note.isSurprise).map(({ phrase }) => [plainText(phrase), phrase])).values(),
  ];
  const classes = notes.filter((note) => note.includes(NEWLINE_TOO));
  const anchors = notes.filter((note) => LINE_NOTES.includes(note));
  const names = listOf(
    classes.map((note) => note.slice(0, 1)),
    'and',
    4,
  );
  return [
    ...notes.filter((note) => !classes.includes(note) && !anchors.includes(note)),
    ...(anchors.length > 1
      ? [prose('`^` and `$` match on every line, whatever the flags. For the whole text use `\\A` and `\\z`.')]
      : anchors),
    ...(classes.length > 1 ? [say`${names} match a newline too.`] : classes),
  ];
}
