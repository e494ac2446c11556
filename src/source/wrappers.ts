import { CallNode, ConstantPathNode, ConstantReadNode, type Node } from '@ruby/prism/src/nodes.js';
import { isAny, withoutParentheses } from './tree.js';

/** Methods that give their receiver back, or a copy of it. */
export const IDENTITY_METHODS = ['freeze', 'dup', 'clone', 'itself', '+@', '-@'];

const WRAPPING_CALLS: Record<string, readonly string[]> = {
  T: ['let', 'cast', 'must', 'unsafe'],
  Ractor: ['make_shareable'],
};

/** The argument of a call that gives it back, as Sorbet's `T.let(value, Type)` does. */
export function wrappedArgument(node: Node): Node | undefined {
  if (!(node instanceof CallNode) || !isAny(node.receiver, ConstantReadNode, ConstantPathNode)) return undefined;
  const isBare = !(node.receiver instanceof ConstantPathNode && node.receiver.parent);
  const wraps = isBare && WRAPPING_CALLS[node.receiver.name ?? '']?.includes(node.name);
  return wraps ? node.arguments_?.arguments_[0] : undefined;
}

/** The expression whose value a call just hands on. */
export function wrappedBy(node: Node): Node | undefined {
  const isIdentity = node instanceof CallNode && IDENTITY_METHODS.includes(node.name);
  return isIdentity ? (node.receiver ?? undefined) : wrappedArgument(node);
}

/** The expression inside any parentheses, `.freeze`, `T.let` and the like. */
export function withoutWrappers(expression: Node): Node {
  const node = withoutParentheses(expression);
  const inner = wrappedBy(node);
  return inner ? withoutWrappers(inner) : node;
}
