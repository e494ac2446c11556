import { ByteReader } from './byte-reader.js';
import table from './layouts.json' with { type: 'json' };
import type { PrismOutput } from './tree-reader.js';

const LITERAL_TYPES = table.nodes.flatMap((entry, index) =>
  /^\w*(RegularExpression|MatchLastLine)Node /.test(entry) ? index + 1 : [],
);
const OPENERS = [...new TextEncoder().encode('/%')];

/** Most files have no regex and no replacement string. False is certain, and costs far less than the tree. */
export function mayConcernRegexes({ text, source, tree }: PrismOutput): boolean {
  if (/Regexp\b|sub\b/.test(text)) return true;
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
