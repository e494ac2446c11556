import * as ruby from '@ruby/prism/src/nodes.js';
import type { Bindings } from '../bindings.js';
import { isAny } from '../tree.js';
import { withoutWrappers } from '../wrappers.js';
import type { Evaluator } from './evaluator.js';

/** By convention these give a String, whatever they are called on. */
const ALWAYS =
  /^(to_s|to_str|inspect|to_json|[lr]?strip|chomp|chop|squish|downcase|upcase|capitalize|swapcase|scrub|force_encoding|delete_(prefix|suffix)|tr|strftime)$/;
const ON_A_STRING = /^(\+|\*|%|g?sub|delete|squeeze|reverse|encode|b|center|[lr]just)$/;
const CLASS_METHODS =
  /^(::)?(File\.(read|binread|basename|dirname|extname|join|expand_path)|Dir\.pwd|String\.new|ENV\.\[\])$/;
const DEEPEST = 20;

/** Whether an expression can give nothing but a String, a Symbol or nil. Their `match` takes a string as a pattern. */
export function isCertainlyText(expression: ruby.Node, evaluator: Evaluator, bindings: Bindings, depth = 0): boolean {
  const node = withoutWrappers(expression);
  const isText = (inner: ruby.Node | null | undefined): boolean =>
    Boolean(inner && depth < DEEPEST && isCertainlyText(inner, evaluator, bindings, depth + 1));
  const kind = evaluator.valueOf(node)?.kind;
  if (kind) return kind === 'string' || kind === 'symbol';
  if (isAny(node, ruby.XStringNode, ruby.InterpolatedXStringNode, ruby.NumberedReferenceReadNode, ruby.SourceFileNode))
    return true;
  if (!(node instanceof ruby.CallNode)) return isText(bindings.bindingOf(node)?.write.value);
  const { receiver, name } = node;
  if (!receiver)
    return /^(String|format|sprintf)$/.test(name) && (name === 'String' || isText(node.arguments_?.arguments_[0]));
  if (receiver instanceof ruby.ConstantReadNode && CLASS_METHODS.test(`${receiver.name}.${name}`))
    return !bindings.isShadowed(receiver);
  return ALWAYS.test(name) || (ON_A_STRING.test(name) && isText(receiver));
}
