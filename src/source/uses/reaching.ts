import * as ruby from '@ruby/prism/src/nodes.js';
import { countWhile } from '../../engine/search.js';
import { isAny, type RubyTree } from '../tree.js';

/** Something that sets a variable. It has taken effect once `node` has run. */
export interface Setter {
  node: ruby.Node;
}

export interface Reach<Found> {
  found: Found[];
  /** True if there is just one, and it has run on every path. */
  certain: boolean;
  /** True if one of them has run on every path. */
  complete: boolean;
}

const BRANCHING = [ruby.IfNode, ruby.UnlessNode, ruby.CaseNode, ruby.CaseMatchNode] as const;
const REPEATING = [ruby.WhileNode, ruby.UntilNode, ruby.ForNode, ruby.BlockNode, ruby.LambdaNode] as const;

/** In the order in which they take effect. */
export function inOrder<Each extends Setter>(tree: RubyTree, setters: readonly Each[]): Each[] {
  return setters.toSorted(
    (a, b) => tree.lastOrderIn(a.node) - tree.lastOrderIn(b.node) || tree.orderOf(b.node) - tree.orderOf(a.node),
  );
}

/** How many of the setters, which are in order, come before `use`. */
export function countBefore(tree: RubyTree, use: ruby.Node, setters: readonly Setter[]): number {
  // The guard of an `in` runs after its pattern, but comes before it in the tree.
  const pattern = tree.closest(use, ruby.InNode)?.pattern;
  const isInGuard = isAny(pattern, ruby.IfNode, ruby.UnlessNode) && tree.holds(pattern.predicate, use);
  const limit = isInGuard ? tree.lastOrderIn(pattern) + 1 : tree.orderOf(use);
  return countWhile(setters, ({ node }) => tree.lastOrderIn(node) < limit);
}

/** The setters whose value `use` can see, the latest first. */
export function reaching<Each extends Setter>(tree: RubyTree, use: ruby.Node, setters: readonly Each[]): Reach<Each> {
  return reachingInOrder(tree, use, inOrder(tree, setters));
}

/** As `reaching`, for a long list that is put in order just once. */
export function reachingInOrder<Each extends Setter>(
  tree: RubyTree,
  use: ruby.Node,
  setters: readonly Each[],
): Reach<Each> {
  const found: Each[] = [];
  for (let at = countBefore(tree, use, setters) - 1, setter; (setter = setters[at]); at--) {
    const relation = relate(tree, setter.node, use);
    if (relation !== 'never') found.push(setter);
    if (relation !== 'always') continue;
    // In a loop that starts after the setter, a later one is seen on the next round.
    const loop = tree
      .ancestorsOf(use)
      .findLast((ancestor) => isAny(ancestor, ...REPEATING) && !tree.holds(ancestor, setter.node));
    const isFreshEachRound = loop instanceof ruby.BlockNode && tree.parentOf(loop) === tree.parentOf(setter.node);
    const inLoop = loop && !isFreshEachRound ? setters.filter((other) => tree.holds(loop, other.node)) : [];
    const all = [...new Set([...found, ...inLoop])];
    return { found: all, certain: all.length === 1, complete: true };
  }
  return { found, certain: false, complete: false };
}

/** Whether the earlier node `setter` has run when `use` does. */
function relate(tree: RubyTree, setter: ruby.Node, use: ruby.Node): 'always' | 'sometimes' | 'never' {
  let relation: 'always' | 'sometimes' = 'always';
  let child = setter;
  for (const parent of tree.ancestorsOf(setter)) {
    const isBranch =
      isAny(parent, ...BRANCHING) && parent.predicate !== child && !(tree.parentOf(parent) instanceof ruby.InNode);
    if (tree.holds(parent, use)) {
      if (isBranch) return isTriedFirst(tree, setter, child) ? relation : 'never';
      return isLaterCondition(tree, parent, child, use) || (parent instanceof ruby.BeginNode && !parent.statements)
        ? 'sometimes'
        : relation;
    }
    if (parent instanceof ruby.StatementsNode && endsInJump(parent)) return 'never';
    const isOptional =
      (isAny(parent, ruby.OrNode, ruby.AlternationPatternNode) && parent.right === child) ||
      parent instanceof ruby.RescueNode;
    const isBody = isAny(parent, ...REPEATING) && !('predicate' in parent && parent.predicate === child);
    if (isBranch || isOptional || isBody) relation = 'sometimes';
    child = parent;
  }
  return 'never';
}

/** In `when /a/, /b/` the second is tried only if the first fails. */
function isLaterCondition(tree: RubyTree, parent: ruby.Node, child: ruby.Node, use: ruby.Node): boolean {
  return (
    parent instanceof ruby.WhenNode &&
    parent.conditions.indexOf(child) > 0 &&
    !!parent.statements &&
    tree.holds(parent.statements, use)
  );
}

/** The conditions of a `when` or `in` have been tried before any later branch is taken. */
function isTriedFirst(tree: RubyTree, setter: ruby.Node, branch: ruby.Node): boolean {
  if (branch instanceof ruby.InNode) return tree.holds(branch.pattern, setter);
  return branch instanceof ruby.WhenNode && branch.conditions.some((condition) => tree.holds(condition, setter));
}

export function endsInJump({ body }: ruby.StatementsNode): boolean {
  return isJump(body.at(-1));
}

export function isJump(node: ruby.Node | undefined): boolean {
  return (
    isAny(node, ruby.ReturnNode, ruby.NextNode) ||
    (node instanceof ruby.CallNode && !node.receiver && node.name === 'raise')
  );
}
