import * as ruby from '@ruby/prism/src/nodes.js';
import { ByteReader } from './byte-reader.js';
import { LAYOUTS } from './layouts.js';
import type { PrismOutput } from './tree-reader.js';

export const LITERAL_CLASSES = [
  ruby.RegularExpressionNode,
  ruby.InterpolatedRegularExpressionNode,
  ruby.MatchLastLineNode,
  ruby.InterpolatedMatchLastLineNode,
] as const;

const LITERAL_TYPES = LITERAL_CLASSES.map((literal) => LAYOUTS.findIndex(([kind]) => kind === literal) + 1);
const OPENERS = [...new TextEncoder().encode('/%')];
/** Another file may take such a string into a pattern. */
const CONSTANT_WITH_BACKSLASH = /[A-Z] ?= ?"[^"\n]*\\[^nrt"\\]/;

/** Most files have no regex and no string that is a pattern or a replacement. False is certain, and costs far less than the tree. */
export function mayConcernRegexes({ text, source, tree }: PrismOutput): boolean {
  if (/Regexp\b|sub\b|\.match\b/.test(text) || CONSTANT_WITH_BACKSLASH.test(text)) return true;
  const input = new ByteReader(tree);
  // A node starts with its type, its id and its offset. Other bytes can only look like one by chance.
  return LITERAL_TYPES.some((type) => {
    for (let at = tree.indexOf(type); at >= 0; at = tree.indexOf(type, at + 1)) {
      input.at = at + 1;
      input.number();
      if (OPENERS.includes(source[input.number()] ?? 0)) return true;
    }
    return false;
  });
}
