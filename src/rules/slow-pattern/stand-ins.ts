import type { Span } from '../../engine/ast.js';
import type { Regex } from '../../source/regex.js';

/** A pattern with something in place of each unknown interpolation, and of unknown options. */
export interface FilledPattern {
  source: string;
  flags: string;
  /** `hole` is in the regex's source, and `span` in this one. */
  standIns: { hole: Span; span: Span; text: string }[];
}

/** Two fillings with nothing in common. What is slow with both does not owe that to what the holes hold. */
const FILLINGS = [
  { characters: 'xyzqjwvk', digit: '2', flags: '' },
  { characters: '%~@`;"=,', digit: '3', flags: 'mix' },
];

/** The first is the one to show. A regex that is known in full gives just itself. */
export function fillingsOf(regex: Regex): FilledPattern[] {
  const { source, flags, holes, flagsKnown } = regex;
  if (holes.length === 0 && flagsKnown) return [{ source, flags, standIns: [] }];
  const codes = [...new Set(holes.map(({ start, end }) => source.slice(start, end)))];
  const known = holes.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), source);
  return FILLINGS.map((filling) => {
    const isFree = (character: string): number => Number(!known.includes(character));
    const characters = Array.from(filling.characters).sort((a, b) => isFree(b) - isFree(a));
    const filled: FilledPattern = { source: '', flags: flagsKnown ? flags : filling.flags || flags, standIns: [] };
    let done = 0;
    for (const hole of holes) {
      filled.source += source.slice(done, hole.start);
      const index = codes.indexOf(source.slice(hole.start, hole.end));
      const [one = '', next = ''] = [index, index + 1].map((at) => characters[at % characters.length]);
      // A repeat after escaped text takes only its last character. After other holes it is meant for the whole.
      const word = filling !== FILLINGS[0] && isPlain(regex, hole) ? one + next : one;
      const text = /(?<!\\)\{\d*,?$/.test(filled.source) ? filling.digit : word;
      filled.standIns.push({
        hole,
        span: { start: filled.source.length, end: filled.source.length + text.length },
        text,
      });
      filled.source += text;
      done = hole.end;
    }
    filled.source += source.slice(done);
    return filled;
  });
}

/** Whether `Regexp.escape` fills the hole. */
function isPlain({ pattern }: Regex, hole: Span): boolean {
  return pattern.piecesIn(hole).every(({ plain }) => plain);
}

/** Where a span of the filled pattern is in the regex's own. */
export function unfilled({ standIns }: FilledPattern, { start, end }: Span): Span {
  const back = (offset: number, side: keyof Span): number => {
    const last = standIns.findLast(({ span }) => span.start < offset);
    if (!last) return offset;
    return offset < last.span.end ? last.hole[side] : last.hole.end + offset - last.span.end;
  };
  return { start: back(start, 'start'), end: back(end, 'end') };
}
