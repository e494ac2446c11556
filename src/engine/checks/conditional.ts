import type { Alternative, AnyGroup, Node } from '../ast.js';
import { childrenOf, isGroup, onlyGroups, unwrap } from '../walk.js';
import type { CheckContext } from './context.js';
import { foldedAlternatives } from './folded-length.js';

const MESSAGE = 'invalid conditional pattern';

/** The alternatives as Ruby sees them: `(?(1)(?:a|b))` has two. */
export function branchesOf(group: AnyGroup, capturesAreFinal = false): Alternative[] {
  const [only, second] = group.alternatives;
  const inner = only && !second ? unwrap(only, capturesAreFinal) : undefined;
  const seesThrough = inner && isGroup(inner) && onlyGroups(inner) && (capturesAreFinal || inner.type === 'Group');
  return seesThrough ? inner.alternatives : group.alternatives;
}

/** Ruby counts a conditional's branches as it generates code, which it does not do under `{0}`. */
export function checkConditionals({ root, nodes, problems, encoding }: CheckContext): void {
  if (!nodes.some(({ type }) => type === 'Conditional')) return;
  const called = new Set(nodes.flatMap((node) => (node.type === 'Call' ? node.reference.groups : [])));
  const calledGroups = nodes.filter((node) => node.type === 'CapturingGroup' && called.has(node.number ?? -1));
  const isDropped = (node: Node): boolean =>
    node.type === 'Quantifier' &&
    node.max === 0 &&
    !calledGroups.some(({ start }) => node.start <= start && start < node.end);

  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isDropped(node)) continue;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
    const [first, second, third] = node.type === 'Conditional' ? branchesOf(node) : [];
    const sole = first && !second ? unwrap(first, false) : undefined;
    if ((sole?.type === 'CharacterClass' || sole?.type === 'Property') && foldedAlternatives(sole, encoding) > 1) {
      problems.error(
        sole,
        MESSAGE,
        'Under `i` Ruby turns this set into many branches. Add an empty second branch after it: `|`.',
        node,
      );
    }
    if (!second || !third) continue;
    const advice = 'A conditional has at most two branches, for yes and no. Wrap the others in a group.';
    problems.error({ start: second.end, end: third.end }, MESSAGE, advice, node);
  }
}
