import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny, withoutParentheses } from '../../source/tree.js';
import { argumentsOf, type RegexUse } from '../../source/uses/regex-uses.js';

/** The helpers through which Rails, Sinatra, Grape and their like hand over a request. */
const REQUEST_HELPERS = /^(params|request|cookies|\w+_params)$/;
const HANDLERS = /^(get|post|put|patch|delete)$/;
/** What only a request that a server has received can be asked for. */
const REQUEST_PARTS =
  /^(params|cookies|env|GET|POST|get_header|user_agent|refer+er|path_info|fullpath|query_string|original_url|raw_post|(query|request|path)_parameters)$/;
const RACK_KEYS =
  /^["'](HTTP_\w+|PATH_INFO|QUERY_STRING|REQUEST_(URI|PATH)|CONTENT_TYPE|rack\.input)["']$|^(Rack::)?(HTTP_\w+|PATH_INFO|QUERY_STRING)$/;
/** Methods whose result is made of their receiver's text, or of their argument's. */
const KEEPING_TEXT =
  /^(\[\]|fetch|dig|require|permit|to_s|to_str|to_h|presence|dup|b|[lr]?strip|chomp|squish|(down|up)case|g?sub|tr|delete\w*|split|lines|first|last|join|read|scrub|encode|force_encoding|values|keys|compact|flatten|\+)$/;
const PASSING_TEXT = /^(String|Array|unescape\w*|decode\w*|parse)$/;
const ITERATING = /^(each\w*|map|flat_map|filter_map|select|reject|find|detect|any\?|all\?|then)$/;
const DEEPEST = 12;

/** False if no text of this file can be seen to come from a request. */
export function mentionsRequest({ text }: RubyFile): boolean {
  return /params|\breq(uest)?\b|cookies|HTTP_|PATH_INFO|QUERY_STRING|REQUEST_|CONTENT_TYPE|rack\.input/.test(text);
}

/** The expression from which the use plainly takes a stranger's text, such as `params[:q]`. */
export function requestTextOf(use: RegexUse): ruby.Node | undefined {
  const { file, node } = use;
  if (use.kind === 'case') {
    const statement = file.tree.closest(node, ruby.CaseNode, ruby.CaseMatchNode);
    return originOf(file, statement?.predicate, 0);
  }
  if (use.kind === 'receiver') return originOf(file, argumentsOf(use.call)[0], 0);
  return use.kind === 'argument' ? originOf(file, use.call.receiver, 0) : undefined;
}

function originOf(file: RubyFile, expression: ruby.Node | null | undefined, depth: number): ruby.Node | undefined {
  if (!expression || depth > DEEPEST) return undefined;
  const node = withoutParentheses(expression);
  if (isRequestText(file, node)) return node;
  for (const part of ingredientsOf(file, node)) {
    const origin = originOf(file, part, depth + 1);
    if (origin) return origin;
  }
  return undefined;
}

function isRequestText(file: RubyFile, node: ruby.Node): boolean {
  if (!(node instanceof ruby.CallNode)) return false;
  const { receiver, name } = node;
  if (!receiver)
    return !node.arguments_ && REQUEST_HELPERS.test(name) && name !== 'request' && handlesRequests(file, node);
  const [key] = argumentsOf(node);
  const holder = file.tree.textOf(receiver);
  if (key && /^(\[\]|fetch|get_header)$/.test(name) && holder !== 'ENV' && RACK_KEYS.test(file.tree.textOf(key)))
    return true;
  if (!/^@?req(uest)?$/.test(holder)) return false;
  return REQUEST_PARTS.test(name) || (/^(headers|body|path|url|host)$/.test(name) && handlesRequests(file, node));
}

/** Elsewhere `params` is any hash of options, and `request` can be one that the program sends. */
function handlesRequests({ tree, language, path = '' }: RubyFile, node: ruby.Node): boolean {
  if (language === 'erb' || /(^|\/)app\/(controllers|helpers|views|api)\//.test(path)) return true;
  if (tree.closest(node, ruby.DefNode, ruby.ClassNode, ruby.ModuleNode, ruby.BlockNode) === undefined) return true;
  return tree.ancestorsOf(node).some((around) => {
    if (around instanceof ruby.CallNode) return !around.receiver && around.block !== null && HANDLERS.test(around.name);
    if (!isAny(around, ruby.ClassNode, ruby.ModuleNode)) return false;
    const superclass = around instanceof ruby.ClassNode && around.superclass ? tree.textOf(around.superclass) : '';
    return /Controller|Middleware|Sinatra|Grape|Roda|Action$/.test(`${around.name} ${superclass}`);
  });
}

/** The expressions whose text can end up in the value of this one. */
function ingredientsOf({ tree, bindings }: RubyFile, node: ruby.Node): readonly (ruby.Node | null | undefined)[] {
  if (node instanceof ruby.CallNode)
    return KEEPING_TEXT.test(node.name)
      ? [node.receiver]
      : PASSING_TEXT.test(node.name)
        ? argumentsOf(node).slice(0, 1)
        : [];
  if (node instanceof ruby.OrNode) return [node.left, node.right];
  if (node instanceof ruby.InterpolatedStringNode) return node.parts;
  if (node instanceof ruby.EmbeddedStatementsNode) return [node.statements?.body.at(-1)];
  if (isAny(node, ruby.LocalVariableWriteNode, ruby.InstanceVariableWriteNode)) return [node.value];
  const isEarlier = (write: ruby.Node): boolean => tree.lastOrderIn(write) < tree.orderOf(node);
  if (node instanceof ruby.LocalVariableReadNode) return [bindings.localOf(node)?.writes.findLast(isEarlier)];
  if (node instanceof ruby.InstanceVariableReadNode) {
    const method = tree.closest(node, ruby.DefNode);
    const writes = tree.all(ruby.InstanceVariableWriteNode).filter((write) => write.name === node.name);
    return [writes.findLast((write) => isEarlier(write) && tree.closest(write, ruby.DefNode) === method)];
  }
  if (!(node instanceof ruby.RequiredParameterNode)) return [];
  const block = tree.closest(node, ruby.BlockNode, ruby.DefNode, ruby.LambdaNode);
  const call = block instanceof ruby.BlockNode ? tree.parentOf(block) : undefined;
  return call instanceof ruby.CallNode && ITERATING.test(call.name) ? [call.receiver] : [];
}
