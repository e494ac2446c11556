import type { Span } from '../../engine/ast.js';
import { plainText, shorten, type Phrase } from '../../engine/describe/phrase.js';
import type { OutlineItem } from './outline.js';

export interface OutlineLine {
  depth: number;
  /** The part of the pattern, cut short. Empty on a line that stands for lines left out. */
  code: string;
  phrase: Phrase;
  marked: boolean;
}

/** How much of an outline to draw. */
interface Extent {
  /** The items to open on the way to the marked one, which is the last. */
  path: readonly OutlineItem[];
  /** How many neighbours each of those keeps on either side. */
  reach: number;
  /** How deep all other items are opened. */
  openDepth: number;
}

const CODE_WIDTH = 28;
const SUMMARY_WIDTH = 60;
/** Showing the whole pattern is worth a little scrolling. */
const SPARE_LINES = 2;

/**
 * The outline in about `most` lines. It shows all the top-level parts if it can, then the way down
 * to `focus`, then the insides of other groups.
 */
export function outlineLines(
  items: readonly OutlineItem[],
  source: string,
  focus: Span | undefined,
  most: number,
): OutlineLine[] {
  const path: OutlineItem[] = [];
  const holdsFocus = ({ start, end }: Span): boolean => focus !== undefined && start <= focus.start && focus.end <= end;
  for (let item = items.find(holdsFocus); item; item = item.children.find(holdsFocus)) path.push(item);

  const all = source.length + 1;
  if (most === Infinity) return draw(items, source, { path, reach: all, openDepth: Infinity });
  const upTo = (count: number): number[] => Array.from({ length: count + 1 }, (_, step) => count - step);
  const firstFitting = (extents: Extent[], lines: number): Extent | undefined =>
    extents.find((each) => countLines(items, each, 0, lines) <= lines);
  const towardsFocus = upTo(Math.max(0, path.length - 1)).map((last) => ({
    path: path.slice(0, last + 1),
    reach: all,
    openDepth: 0,
  }));
  const extent =
    firstFitting(
      upTo(most).map((openDepth) => ({ path, reach: all, openDepth })),
      most,
    ) ??
    firstFitting(towardsFocus, most + SPARE_LINES) ??
    firstFitting(
      upTo(most).map((reach) => ({ path: path.slice(0, 2), reach, openDepth: 0 })),
      most,
    );
  return draw(items, source, extent ?? { path: path.slice(0, 1), reach: 1, openDepth: 0 });
}

function windowOf(level: readonly OutlineItem[], { path, reach }: Extent, depth: number): [from: number, to: number] {
  const centre = level.findIndex((item) => item === path[depth]);
  const from = Math.max(0, Math.min(centre - reach, level.length - 2 * reach - 1));
  const to = Math.min(level.length, from + 2 * reach + 1);
  // A line that stands for just one line saves nothing.
  return [from === 1 ? 0 : from, to === level.length - 1 ? to + 1 : to];
}

function isOpen(item: OutlineItem, { path, openDepth }: Extent, depth: number): boolean {
  return depth < openDepth || (item === path[depth] && depth < path.length - 1);
}

/** Stops counting once past `most`. */
function countLines(level: readonly OutlineItem[], extent: Extent, depth: number, most: number): number {
  const [from, to] = windowOf(level, extent, depth);
  let count = to - from + Number(from > 0) + Number(to < level.length);
  for (const item of level.slice(from, Math.min(to, from + most))) {
    if (count <= most && isOpen(item, extent, depth)) count += countLines(item.children, extent, depth + 1, most);
  }
  return count;
}

function draw(level: readonly OutlineItem[], source: string, extent: Extent, depth = 0): OutlineLine[] {
  const [from, to] = windowOf(level, extent, depth);
  const lines = level.slice(from, to).flatMap((item) => {
    const open = isOpen(item, extent, depth);
    const code = shorten(source.slice(item.start, item.end), CODE_WIDTH);
    const line = { depth, code, phrase: open ? item.phrase : summary(item), marked: item === extent.path.at(-1) };
    return [line, ...(open ? draw(item.children, source, extent, depth + 1) : [])];
  });
  const gap = (count: number, word: string): OutlineLine[] =>
    count > 0 ? [{ depth, code: '', phrase: [`… ${count} ${word} parts`], marked: false }] : [];
  return [...gap(from, 'earlier'), ...lines, ...gap(level.length - to, 'more')];
}

/** An item whose insides get no lines, with as many of them on its own line as fit. */
function summary({ phrase, children }: OutlineItem): Phrase {
  const words = [...phrase];
  for (const [index, child] of children.entries()) {
    const separator =
      index === 0 ? (/^(either|or)$/.test(plainText(phrase)) ? ' ' : ': ') : child.isBranch ? '; ' : ', then ';
    if (child.children.length > 0 || plainText([...words, ...child.phrase]).length > SUMMARY_WIDTH)
      return [...words, index === 0 ? ' …' : `${separator}…`];
    words.push(separator, ...child.phrase);
  }
  return words;
}
