import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyFile } from '../../source/ruby-file.js';
import { isAny, withoutParentheses } from '../../source/tree.js';
import { argumentsOf, type RegexUse } from '../../source/uses/regex-uses.js';
import { MOST_TRACED, passesArgumentOn, sourcesOf, yielderOf } from '../support/sources.js';

/** The helpers through which Rails, Sinatra, Grape and their like hand over a request. */
const REQUEST_HELPERS = /^(params|request|cookies|\w+_params)$/;
const HANDLERS = /^(get|post|put|patch|delete)$/;
/** What only a request that a server has received can be asked for. */
const REQUEST_PARTS =
  /^(params|cookies|env|GET|POST|get_header|user_agent|refer+er|path_info|fullpath|query_string|original_url|raw_post|(query|request|path)_parameters)$/;
const RACK_KEYS =
  /^["'](HTTP_\w+|PATH_INFO|QUERY_STRING|REQUEST_(URI|PATH)|CONTENT_TYPE|rack\.input)["']$|^(Rack::)?(HTTP_\w+|PATH_INFO|QUERY_STRING)$/;
/** Methods whose result is made of their receiver's text. */
const KEEPING_TEXT =
  /^(\[\]|fetch|dig|require|permit|to_s|to_str|to_h|presence|dup|b|[lr]?strip|chomp|squish|(down|up)case|g?sub|tr|delete\w*|split|lines|first|last|join|read|scrub|encode|force_encoding|values|keys|compact|flatten|\+)$/;
const ITERATING = /^(each\w*|map|flat_map|filter_map|select|reject|find|detect|any\?|all\?|then)$/;

/** False if no text of this file can be seen to come from a request. */
export function mentionsRequest({ text }: RubyFile): boolean {
  return /params|\breq(uest)?\b|cookies|HTTP_|PATH_INFO|QUERY_STRING|REQUEST_|CONTENT_TYPE|rack\.input/.test(text);
}

/** The expression from which the use plainly takes a stranger's text, such as `params[:q]`. */
export function requestTextOf(use: RegexUse): ruby.Node | undefined {
  const { file } = use;
  const subject = searchedBy(use);
  // A set's loop also takes what is added on the way, and nothing twice.
  const traced = new Set(subject ? [withoutParentheses(subject)] : []);
  for (const node of traced) {
    if (isRequestText(file, node)) return node;
    if (traced.size < MOST_TRACED && keepsText(file, node))
      for (const source of sourcesOf(file, node)) traced.add(withoutParentheses(source));
  }
  return undefined;
}

function searchedBy(use: RegexUse): ruby.Node | null | undefined {
  if (use.kind === 'case') return use.file.tree.closest(use.node, ruby.CaseNode, ruby.CaseMatchNode)?.predicate;
  if (use.kind === 'receiver') return argumentsOf(use.call)[0];
  return use.kind === 'argument' ? use.call.receiver : undefined;
}

/** `Post.find(params[:id]).title` is made from a request, and holds none of its text. */
function keepsText(file: RubyFile, node: ruby.Node): boolean {
  if (node instanceof ruby.CallNode) return KEEPING_TEXT.test(node.name) || passesArgumentOn(node);
  const yielder = yielderOf(file, node);
  return !yielder || ITERATING.test(yielder.name);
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
