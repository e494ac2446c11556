import { codeSpan } from './markdown.js';

/** About two rows of a hover. */
const ROOM = 190;

/** A line of Markdown with as many of the texts as fit. Empty if there is none. */
export function examplesSection(examples: readonly string[], hasHoles: boolean): string {
  let used = 0;
  const shown = examples.filter(({ length }, index) => (used += length + 3) <= ROOM || index === 0);
  return shown.length > 0
    ? `Matches${hasHoles ? ', if the interpolations are plain text' : ''}: ${shown.map(codeSpan).join(' · ')}`
    : '';
}
