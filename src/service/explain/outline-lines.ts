import type { Span } from '../../engine/ast.js';
import { shorten, type Phrase } from '../../engine/describe/phrase.js';
import type { OutlineItem } from './outline.js';

export interface OutlineLine {
  depth: number;
  /** The part of the pattern, cut short. Empty on a line that stands for lines left out. */
  code: string;
  phrase: Phrase;
  marked: boolean;
}

const CODE_WIDTH = 28;

/**
 * The outline in about `most` lines. It keeps the way down to `focus`, then as many of its
 * neighbours as fit, then the insides of other groups.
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

  const draw = (level: readonly OutlineItem[], depth: number, reach: number, openDepth: number): OutlineLine[] => {
    const centre = level.findIndex((item) => item === path[depth]);
    let from = Math.max(0, Math.min(centre - reach, level.length - 2 * reach - 1));
    let to = Math.min(level.length, from + 2 * reach + 1);
    // A line that stands for just one line saves nothing.
    if (from === 1) from = 0;
    if (to === level.length - 1) to++;
    const lines = level.slice(from, to).flatMap((item) => [
      {
        depth,
        code: shorten(source.slice(item.start, item.end), CODE_WIDTH),
        phrase: item.phrase,
        marked: item === path.at(-1),
      },
      ...(path.includes(item) || depth < openDepth ? draw(item.children, depth + 1, reach, openDepth) : []),
    ]);
    const gap = (count: number, word: string): OutlineLine[] =>
      count > 0 ? [{ depth, code: '', phrase: [`… ${count} ${word} parts`], marked: false }] : [];
    return [...gap(from, 'earlier'), ...lines, ...gap(level.length - to, 'more')];
  };

  if (most === Infinity) return draw(items, 0, source.length + 1, Infinity);
  let reach = 0;
  while (reach < most && draw(items, 0, reach + 1, 0).length <= most) reach++;
  let openDepth = 0;
  while (openDepth < most && draw(items, 0, reach, openDepth + 1).length <= most) openDepth++;
  return draw(items, 0, reach, openDepth);
}
