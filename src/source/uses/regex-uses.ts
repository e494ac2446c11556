import * as ruby from '@ruby/prism/src/nodes.js';
import type { Regex } from '../regex.js';
import type { RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses, type RubyTree } from '../tree.js';
import { IDENTITY_METHODS } from '../values/method-calls.js';

/** One thing that the code does with a regex. `node` is the expression that gives the regex there, in `file`. */
export type RegexUse = { file: RubyFile; node: ruby.Node } & (
  | { kind: 'receiver'; call: ruby.CallNode }
  | { kind: 'argument'; call: ruby.CallNode; index: number }
  /** A `when` or `in` clause, or a bare condition that matches `$_`. */
  | { kind: 'case' }
  /** Interpolated, or given to `Regexp.union` or `Regexp.new`. */
  | { kind: 'embedded' }
  /** Anything else, such as being returned, or stored where it cannot be followed. */
  | { kind: 'other' }
);

export const REPLACING_METHODS: ReadonlySet<string> = new Set(['sub', 'sub!', 'gsub', 'gsub!']);

export function argumentsOf(call: ruby.CallNode): readonly ruby.Node[] {
  return call.arguments_?.arguments_ ?? [];
}

/** The outermost expression that just hands on the value of `node`: parentheses, `.freeze` and the like. */
export function handedOn(tree: RubyTree, node: ruby.Node): ruby.Node {
  for (;;) {
    const parent = tree.parentOf(node);
    const around = parent instanceof ruby.StatementsNode ? tree.parentOf(parent) : undefined;
    if (around instanceof ruby.ParenthesesNode && withoutParentheses(around) === withoutParentheses(node))
      node = around;
    else if (parent instanceof ruby.CallNode && parent.receiver === node && IDENTITY_METHODS.includes(parent.name))
      node = parent;
    else return node;
  }
}

/** Whether nothing takes the value of the statement. */
export function isDiscarded(tree: RubyTree, node: ruby.Node): boolean {
  const statements = tree.parentOf(node);
  if (!(statements instanceof ruby.StatementsNode)) return false;
  return (
    statements.body.at(-1) !== node ||
    isAny(tree.parentOf(statements), ruby.ProgramNode, ruby.ClassNode, ruby.ModuleNode)
  );
}

export function findUses(file: RubyFile, regex: Regex): RegexUse[] {
  const { tree, bindings } = file;
  const uses: RegexUse[] = [];
  const flows = new Set(regex.node ? [regex.node] : []);
  for (const flow of flows) {
    const node = handedOn(tree, flow);
    const parent = tree.parentOf(node);
    if (isAny(parent, ruby.LocalVariableWriteNode, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode)) {
      for (const read of bindings.readsOf(parent)) {
        if (bindings.bindingOf(read)?.write === parent) flows.add(read);
        else uses.push({ kind: 'other', file, node: read });
      }
      flows.add(parent);
    } else if (!isDiscarded(tree, node)) {
      uses.push(classify(file, node, parent));
    }
  }
  return uses;
}

function classify(file: RubyFile, node: ruby.Node, parent: ruby.Node | undefined): RegexUse {
  const { tree, evaluator } = file;
  const grandparent = parent && tree.parentOf(parent);
  if (
    isAny(node, ruby.MatchLastLineNode, ruby.InterpolatedMatchLastLineNode) ||
    isAny(parent, ruby.WhenNode, ruby.InNode, ruby.MatchPredicateNode)
  ) {
    return { kind: 'case', file, node };
  }
  if (parent instanceof ruby.CallNode && parent.receiver === node)
    return { kind: 'receiver', file, node, call: parent };
  if (grandparent instanceof ruby.EmbeddedStatementsNode) return { kind: 'embedded', file, node };
  const list = parent instanceof ruby.ArrayNode ? grandparent : parent;
  const call = list instanceof ruby.ArgumentsNode ? tree.parentOf(list) : undefined;
  if (call && evaluator.callsRegexp(call, 'union', 'new', 'compile')) return { kind: 'embedded', file, node };
  if (list === parent && call instanceof ruby.CallNode)
    return { kind: 'argument', file, node, call, index: argumentsOf(call).indexOf(node) };
  return { kind: 'other', file, node };
}

/** The regex that an expression is certain to give. */
export function regexGivenBy(file: RubyFile, expression: ruby.Node): Regex | undefined {
  const seen = new Set<ruby.Node>();
  for (let next: ruby.Node | null | undefined = expression; next && !seen.has(next);) {
    seen.add(next);
    const node = withoutParentheses(next);
    const regex = file.regexMadeBy(node);
    if (regex) return regex;
    next =
      node instanceof ruby.CallNode && IDENTITY_METHODS.includes(node.name)
        ? node.receiver
        : file.bindings.bindingOf(node)?.write.value;
  }
  return undefined;
}
