import type { Node, Pattern } from '../ast.js';
import { isAtLeast, type RubyVersion } from '../version.js';
import { childrenOf } from '../walk.js';

/** One quick pass that clears most patterns: those without a loop, and those that Ruby is sure to memoise. */
export function mayBeSlow(root: Pattern, version: RubyVersion): boolean {
  let [loops, nestedChoice, seeksEnd, mayEscapeMemoisation] = [0, false, false, !isAtLeast(version, '3.2')];
  // Nodes come in source order, so a node is inside a loop if it starts before the last loop has ended.
  let loopEnd = 0;
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type } = node;
    if (type === 'Character' || type === 'CharacterClass') continue;
    const inLoop = node.start < loopEnd;
    mayEscapeMemoisation ||= !isAlwaysMemoised(node);
    if (type === 'Quantifier') {
      nestedChoice ||= inLoop;
      if ((node.max ?? Infinity) > 1) {
        loops++;
        loopEnd = Math.max(loopEnd, node.end);
      }
    } else if (type === 'Anchor') seeksEnd ||= node.kind.includes('-end');
    else if (type === 'Call' || type === 'Backreference') loops++;
    const children = childrenOf(node);
    nestedChoice ||= inLoop && type !== 'Alternative' && children.length > 1;
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] ?? root);
  }
  return mayEscapeMemoisation && (loops > 1 || (loops === 1 && (nestedChoice || seeksEnd)));
}

const NOT_ALWAYS_MEMOISED = new Set(['Backreference', 'Call', 'Conditional', 'Lookaround', 'Linebreak', 'Grapheme']);

function isAlwaysMemoised(node: Node): boolean {
  if (node.type === 'Quantifier') return node.kind !== 'possessive' && node.min <= 1 && (node.max ?? 1) === 1;
  if (node.type === 'Group') return node.kind === 'plain';
  return !NOT_ALWAYS_MEMOISED.has(node.type);
}
