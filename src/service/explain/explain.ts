import type { CapturingGroup, Span } from '../../engine/ast.js';
import { describeFlag } from '../../engine/describe/describe.js';
import { noteOn } from '../../engine/describe/notes.js';
import { plainText, say, shorten, type Phrase } from '../../engine/describe/phrase.js';
import { descendants } from '../../engine/walk.js';
import type { Regex } from '../document.js';
import { outlineOf, type OutlineItem } from './outline.js';
import { outlineLines, type OutlineLine } from './outline-lines.js';
import { subjectOf } from './part.js';

export { plainText, type Phrase } from '../../engine/describe/phrase.js';

/** A whole regex, explained. */
export interface Explanation {
  outline: OutlineLine[];
  groups: { number: number; name: string | undefined; code: string }[];
  flags: Phrase[];
}

const outlineFor = ({ root }: Regex['parsed'], regex: Regex): OutlineItem[] => outlineOf(root, subjectOf(regex));

/** `focus` is the span of the pattern to mark, and `mostLines` a bound for the outline. */
export function explain(regex: Regex, focus?: Span, mostLines = Infinity): Explanation {
  const { parsed, source } = regex;
  const items = regex.memo.of(outlineFor, regex);
  return {
    outline: outlineLines(items, source, focus, mostLines),
    groups: parsed.groups.map((group, index) => ({
      number: index + 1,
      name: group.name?.text,
      code: groupCode(regex, group, 40),
    })),
    flags: regex.flagsKnown
      ? [...new Set(regex.flags)].map((letter) => say`${letter} ${describeFlag(letter)}`)
      : [['known only when the code runs']],
  };
}

export function groupCode({ source }: Regex, { start, end }: CapturingGroup, most: number): string {
  return shorten(source.slice(start, end), most);
}

/** The notes on all parts, each once, less those that hold of every dot and quantifier. */
export function notesOn({ parsed }: Regex): Phrase[] {
  const noted = descendants(parsed.root).filter(
    (node) => node.type !== 'AnyCharacter' && (node.type !== 'Quantifier' || node.element.type === 'Quantifier'),
  );
  const notes = noted.map(noteOn).filter((note) => note !== undefined);
  return [...new Map(notes.map((note) => [plainText(note), note])).values()];
}
