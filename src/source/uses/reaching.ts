import * as ruby from '@ruby/prism/src/nodes.js';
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

/** The setters whose value `use` can see. */
export function reaching<Each extends Setter>(tree: RubyTree, use: ruby.Node, setters: readonly Each[]): Reach<Each> {
  // The guard of an `in` runs after its pattern, but comes before it in the tree.
  const pattern = tree.closest(use, ruby.InNode)?.pattern;
  const guarded =
    isAny(pattern, ruby.IfNode, ruby.UnlessNode) && tree.holds(pattern.predicate, use) && pattern.statements;
  const earlier = setters.filter(
    ({ node }) => tree.lastOrderIn(node) < tree.orderOf(use) || (guarded && tree.holds(guarded, node)),
  );
  earlier.sort(
    (a, b) => tree.lastOrderIn(b.node) - tree.lastOrderIn(a.node) || tree.orderOf(a.node) - tree.orderOf(b.node),
  );
  const found: Each[] = [];
  for (const setter of earlier) {
    const relation = relate(tree, setter.node, use);
    if (relation !== 'never') found.push(setter);
    if (relation !== 'always') continue;
    // In a loop that starts after the setter, a later one is seen on the next round.
    const loop = tree
      .ancestorsOf(use)
      .findLast((ancestor) => isAny(ancestor, ...REPEATING) && !tree.holds(ancestor, setter.node));
    const isFreshEachRound = loop instanceof ruby.BlockNode && tree.parentOf(loop) === tree.parentOf(setter.node);
    if (loop && !isFreshEachRound)
      found.push(...setters.filter((other) => tree.holds(loop, other.node) && !found.includes(other)));
    return { found, certain: found.length === 1, complete: true };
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
