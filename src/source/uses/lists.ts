import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../ruby-file.js';
import { isAny } from '../tree.js';

/** Methods of a list whose block gets one element as its first parameter. */
const ITERATORS =
  /^(each|each_with_(index|object)|reverse_each|any\?|all\?|none\?|one\?|find|detect|find_index|index|find_all|select|filter|reject|map|collect|flat_map|filter_map|count|sum|partition|group_by|(min|max|sort)_by|(take|drop)_while|to_h)$/;
const FOLDS = /^(inject|reduce)$/;
/** These give elements back, which go on out of sight. */
export const RETURNS_ELEMENTS = /^(find|detect|find_all|select|filter|reject|partition|group_by|\w+_by|\w+_while)$/;

/** The variables in the call's block that give each element of its receiver in turn. Undefined for any other call. */
export function elementReadsIn({ tree, bindings }: RubyFile, call: ruby.CallNode): readonly ruby.Node[] | undefined {
  const { block, name } = call;
  const place = ITERATORS.test(name) ? 0 : FOLDS.test(name) && call.arguments_ ? 1 : undefined;
  if (!(block instanceof ruby.BlockNode) || place === undefined) return undefined;
  const { parameters } = block;
  if (parameters instanceof ruby.BlockParametersNode) {
    const parameter = parameters.parameters?.requireds[place];
    const local = parameter && bindings.localOf(parameter);
    return local?.writes.length === 1 ? local.reads : undefined;
  }
  const inBlock = tree.nodes.slice(tree.orderOf(block), tree.lastOrderIn(block) + 1);
  return inBlock.filter((node) =>
    node instanceof ruby.ItLocalVariableReadNode
      ? place === 0 && tree.closest(node, ruby.BlockNode, ruby.LambdaNode) === block
      : node instanceof ruby.LocalVariableReadNode && node.name === `_${place + 1}`,
  );
}

/** The list that a variable of a block goes through. */
export function listBehind(file: RubyFile, read: ruby.Node): ruby.Node | undefined {
  if (!isAny(read, ruby.LocalVariableReadNode, ruby.ItLocalVariableReadNode)) return undefined;
  const { tree, bindings } = file;
  const [declaration = read] = bindings.localOf(read)?.writes ?? [];
  if (declaration !== read && !(declaration instanceof ruby.RequiredParameterNode)) return undefined;
  const block = tree.closest(declaration, ruby.BlockNode, ruby.LambdaNode, ruby.DefNode);
  const call = block instanceof ruby.BlockNode ? tree.parentOf(block) : undefined;
  const goesThrough = call instanceof ruby.CallNode && call.receiver && elementReadsIn(file, call)?.includes(read);
  return goesThrough ? (call.receiver ?? undefined) : undefined;
}
