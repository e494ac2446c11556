import type { Node, Pattern } from '../ast.js';
import { isAtLeast, type RubyVersion } from '../version.js';
import { childrenOf } from '../walk.js';

/** One quick pass that clears most patterns: those without a loop, and those that Ruby is sure to memoise. */
export function mayBeSlow(root: Pattern, version: RubyVersion): boolean {
  let [loops, nestedChoice, seeksEnd, mayEscapeMemoisation] = [0, false, false, !isAtLeast(version, '3.2')];
  const pending: [node: Node, inLoop: boolean][] = [[root, false]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, inLoop] = next;
    if (node.type === 'CharacterClass') continue;
    const isLoop = node.type === 'Quantifier' && (node.max ?? Infinity) > 1;
    if (isLoop || node.type === 'Call' || node.type === 'Backreference') loops++;
    nestedChoice ||= inLoop && (node.type === 'Quantifier' || ('alternatives' in node && node.alternatives.length > 1));
    seeksEnd ||= node.type === 'Anchor' && node.kind.includes('-end');
    mayEscapeMemoisation ||= !isAlwaysMemoised(node);
    for (const child of childrenOf(node)) if (child.type !== 'Character') pending.push([child, inLoop || isLoop]);
  }
  return mayEscapeMemoisation && (loops > 1 || (loops === 1 && (nestedChoice || seeksEnd)));
}

function isAlwaysMemoised(node: Node): boolean {
  if (node.type === 'Quantifier') return node.kind !== 'possessive' && node.min <= 1 && (node.max ?? 1) === 1;
  if (node.type === 'Group') return node.kind === 'plain';
  return !['Backreference', 'Call', 'Conditional', 'Lookaround', 'Linebreak', 'Grapheme'].includes(node.type);
}
