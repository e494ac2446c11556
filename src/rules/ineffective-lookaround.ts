import type { Lookaround } from '../engine/ast.js';
import type { Fix } from './rule.js';
import { isUnicode, meets, possibleSet } from './support/characters.js';
import { changing, replace } from './support/edits.js';
import { alwaysMatches, edgeBeside } from './support/lookarounds.js';
import { Neighbours } from './support/neighbours.js';
import { nodesOf, parentOf, quoted, textOf } from './support/nodes.js';
import { patternRule } from './support/pattern-rule.js';
import { severityOfLooseness } from './support/tests.js';

export const ineffectiveLookaround = patternRule('ineffective-lookaround', 'warning', function* (regex, context) {
  if (nodesOf(regex, 'Lookaround').length === 0 || !isUnicode(regex)) return;
  const neighbours = new Neighbours(regex, (node) => possibleSet(regex, node));
  for (const node of nodesOf(regex, 'Lookaround')) {
    if (parentOf(regex, node)?.type === 'Quantifier') continue;
    const problem = `${quoted(regex, node)} can never fail`;
    if (!node.negated) {
      if (alwaysMatches(node) && !/\((?!\?[:=!])/.test(textOf(regex, node).slice(1)))
        yield {
          span: node,
          message: `${problem}: all of it is optional.`,
          severity: severityOfLooseness(regex, context.file),
        };
      continue;
    }
    const isAhead = node.direction === 'ahead';
    const forbidden = neighbours.within(node.alternatives, isAhead ? 'start' : 'end');
    if (!forbidden?.length) continue;
    const anchor = edgeBeside(regex, node, forbidden);
    const needed = anchor ? undefined : neighbours.beyond(node, isAhead ? 'end' : 'start');
    if (!anchor && (!needed?.length || meets(forbidden, needed))) continue;
    const reason = anchor
      ? `${quoted(regex, anchor)} leaves nothing for it to see`
      : `it looks at the text that the pattern matches ${isAhead ? 'next' : 'before it'}, which is something else`;
    // A guard of one character is often just spare, where a word was meant for the other side.
    const isWord = node.alternatives.some(({ elements }) => elements.length > 1);
    yield {
      span: node,
      message: `${problem}: ${reason}. To rule out what comes ${isAhead ? 'before, use `(?<!…)`' : 'next, use `(?!…)`'}.`,
      severity: anchor || isWord ? severityOfLooseness(regex, context.file) : 'hint',
      fixes: turned(node),
    };
  }
});

function turned({ direction, opening }: Lookaround): Fix[] {
  return [
    direction === 'ahead'
      ? changing('Look behind', replace(opening, '(?<!'))
      : changing('Look ahead', replace(opening, '(?!')),
  ];
}
