import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny } from '../../source/tree.js';
import { argumentsOf } from '../../source/uses/regex-uses.js';

/** Methods whose result is made of their argument's text. */
const PASSING_TEXT = /^(String|Array|unescape\w*|decode\w*|parse)$/;

/** How many expressions are looked at on the way back from one value. */
export const MOST_TRACED = 30;

/** One step back from a value: the expressions in its file that it is made from. */
export function sourcesOf(file: RubyFile, node: ruby.Node): readonly ruby.Node[] {
  if (node instanceof ruby.CallNode) {
    if (passesArgumentOn(node)) return argumentsOf(node).slice(0, 1);
    return node.receiver && !isAny(node.receiver, ruby.ConstantReadNode, ruby.ConstantPathNode) ? [node.receiver] : [];
  }
  if (node instanceof ruby.OrNode) return [node.left, node.right].filter((side) => !(side instanceof ruby.StringNode));
  if (node instanceof ruby.InterpolatedStringNode)
    return node.parts.flatMap(
      (part) => (part instanceof ruby.EmbeddedStatementsNode && part.statements?.body.at(-1)) || [],
    );
  if (isAny(node, ruby.LocalVariableWriteNode, ruby.InstanceVariableWriteNode)) return [node.value];
  const write = lastWriteBefore(file, node);
  const assignment = write instanceof ruby.LocalVariableTargetNode ? file.tree.parentOf(write) : write;
  if (isAny(assignment, ruby.LocalVariableWriteNode, ruby.InstanceVariableWriteNode, ruby.MultiWriteNode))
    return [assignment.value];
  if (!(write instanceof ruby.RequiredParameterNode)) return [];
  const owner = file.tree.closest(write, ruby.BlockNode, ruby.DefNode, ruby.LambdaNode);
  if (!(owner instanceof ruby.DefNode)) return [yielderOf(file, node)?.receiver ?? []].flat();
  const place = owner.parameters?.requireds.indexOf(write) ?? -1;
  return (file.memo.of(callsByName).get(owner.name) ?? []).flatMap((call) => argumentsOf(call)[place] ?? []);
}

export function passesArgumentOn({ name }: ruby.CallNode): boolean {
  return PASSING_TEXT.test(name);
}

/** The call that gives a block's parameter its values, unless the parameter has been assigned since. */
export function yielderOf(file: RubyFile, node: ruby.Node): ruby.CallNode | undefined {
  const { tree } = file;
  const write = lastWriteBefore(file, node);
  const block =
    write instanceof ruby.RequiredParameterNode && tree.closest(write, ruby.BlockNode, ruby.DefNode, ruby.LambdaNode);
  const call = block instanceof ruby.BlockNode ? tree.parentOf(block) : undefined;
  return call instanceof ruby.CallNode ? call : undefined;
}

/** For an instance variable, only in the same method. */
function lastWriteBefore({ tree, bindings }: RubyFile, node: ruby.Node): ruby.Node | undefined {
  const isEarlier = (write: ruby.Node): boolean => tree.lastOrderIn(write) < tree.orderOf(node);
  if (!(node instanceof ruby.InstanceVariableReadNode)) return bindings.localOf(node)?.writes.findLast(isEarlier);
  const method = tree.closest(node, ruby.DefNode);
  return tree
    .all(ruby.InstanceVariableWriteNode)
    .findLast((write) => write.name === node.name && isEarlier(write) && tree.closest(write, ruby.DefNode) === method);
}

/** The calls of the methods that the file defines. */
function callsByName({ tree }: RubyFile): Map<string, ruby.CallNode[]> {
  const calls = new Map(tree.all(ruby.DefNode).map(({ name }): [string, ruby.CallNode[]] => [name, []]));
  for (const call of tree.all(ruby.CallNode)) calls.get(call.name)?.push(call);
  return calls;
}
