import * as ruby from '@ruby/prism/src/nodes.js';
import { CLOSED_SCOPES } from '../locals.js';
import type { Regex } from '../regex.js';
import type { RubyFile } from '../ruby-file.js';
import { isAny } from '../tree.js';
import { GROUP_READERS } from './group-uses.js';
import { matchesOf } from './matches.js';
import { argumentsOf, findUses, handedOn, isDiscarded, type RegexUse } from './regex-uses.js';

/** Methods whose use of a regex's groups is either traced, or goes by position alone. */
const FOLLOWED_METHODS =
  /^(=~|!~|===|match\??|g?sub!?|scan|split|\[\]=?|slice!?|(byte)?r?index|r?partition|start_with\?|grep(_v)?|any\?|all\?|none\?|one\?|source|to_s|inspect|options|casefold\?|p|puts|assert_match|refute_match)$/;
const SCANNER_METHODS = /^(scan|scan_until|skip|skip_until|check|check_until|exist\?|match\?)$/;
const NAMELESS_READERS = /^(captures|to_a|deconstruct|pre_match|post_match|to_s|inspect|size|length|string|nil\?|!)$/;

/** Where a regex goes to code that could read a group by a name we cannot see, in any file. */
export function findRegexEscape(
  home: RubyFile,
  regex: Regex,
  name: string,
): Pick<RegexUse, 'file' | 'node'> | undefined {
  for (const use of findUses(home, regex, 'doubtful')) {
    const node = escapeOf(use.file, use, name);
    if (node) return { file: use.file, node };
  }
  return undefined;
}

/** The same for the regex's matches, in one file. */
export function findMatchEscape(file: RubyFile, regex: Regex): ruby.Node | undefined {
  const values = file.tree.all(
    ruby.CallNode,
    ruby.GlobalVariableReadNode,
    ruby.LocalVariableReadNode,
    ruby.ItLocalVariableReadNode,
  );
  return values.find((node) => matchesOf(file).sourceOf(node).found.includes(regex) && !isFollowed(file, node));
}

function escapeOf(file: RubyFile, use: RegexUse, name: string): ruby.Node | undefined {
  if (use.kind === 'case') return undefined;
  if (use.kind === 'other') return use.node;
  if (use.kind === 'embedded') return isTakenIn(file, use.node) ? undefined : use.node;
  const { call } = use;
  if (call.name === 'source' || call.name === 'to_s') return isTakenIn(file, call) ? undefined : call;
  if (SCANNER_METHODS.test(call.name) && use.kind === 'argument') return scannerRead(file, call, name);
  if (!FOLLOWED_METHODS.test(call.name) || call.block instanceof ruby.BlockArgumentNode) return call;
  const second =
    use.kind === 'argument' && /^(g?sub!?|\[\]|slice!?)$/.test(call.name) ? argumentsOf(call)[1] : undefined;
  if (!second || isAny(second, ruby.HashNode, ruby.KeywordHashNode, ruby.SymbolNode, ruby.IntegerNode))
    return undefined;
  const value = file.evaluator.valueOf(second);
  return value?.kind === 'string' && value.text.pieces.every(({ kind, via }) => kind !== 'hole' && !via)
    ? undefined
    : second;
}

/** Whether the expression becomes a known part of another regex, which is then looked at in its turn. */
function isTakenIn(file: RubyFile, node: ruby.Node): boolean {
  const { start } = file.tree.spanOf(node);
  return file.tree.ancestorsOf(node).some((ancestor) => {
    const pattern = file.regexMadeBy(ancestor)?.pattern;
    return (
      pattern &&
      !pattern.pieces.some(({ kind, origin }) => kind === 'hole' && origin.start <= start && start < origin.end)
    );
  });
}

/** A StringScanner keeps the match itself, and gives its groups through `scanner[:name]`. */
function scannerRead({ tree, evaluator }: RubyFile, scan: ruby.CallNode, name: string): ruby.Node | undefined {
  const scanner = scan.receiver ? tree.textOf(scan.receiver) : 'self';
  const scope = scan.receiver instanceof ruby.LocalVariableReadNode ? tree.closest(scan, ...CLOSED_SCOPES) : undefined;
  return tree.all(ruby.CallNode).find((call) => {
    if (!call.receiver || tree.textOf(call.receiver) !== scanner || (scope && !tree.holds(scope, call))) return false;
    const keys = /^(\[\]|values_at)$/.test(call.name) ? argumentsOf(call).map((key) => evaluator.valueOf(key)) : [];
    return call.name === 'named_captures' || keys.some((key) => key && 'text' in key && key.text.text === name);
  });
}

function isFollowed(file: RubyFile, match: ruby.Node): boolean {
  const { tree } = file;
  const node = handedOn(tree, match);
  const parent = tree.parentOf(node);
  if (!parent || isDiscarded(tree, node)) return true;
  if (parent instanceof ruby.LocalVariableWriteNode || parent instanceof ruby.OrNode) return isFollowed(file, parent);
  if (parent instanceof ruby.AndNode) return parent.left === node || isCondition(file, parent);
  if (parent instanceof ruby.CallNode) {
    const outer = tree.parentOf(parent);
    if (parent.name === 'named_captures')
      return outer instanceof ruby.CallNode && outer.name === '[]' && hasLiteralKeys(outer);
    return NAMELESS_READERS.test(parent.name) || (GROUP_READERS.includes(parent.name) && hasLiteralKeys(parent));
  }
  const around = tree.parentOf(parent);
  return (
    isCondition(file, node) ||
    around instanceof ruby.EmbeddedStatementsNode ||
    (around instanceof ruby.CallNode && /^(p|puts|assert|refute|assert_nil|refute_nil)$/.test(around.name))
  );
}

function isCondition(file: RubyFile, expression: ruby.Node): boolean {
  const node = handedOn(file.tree, expression);
  const parent = file.tree.parentOf(node);
  if (isAny(parent, ruby.AndNode, ruby.OrNode)) return isCondition(file, parent);
  return (
    isDiscarded(file.tree, node) ||
    (isAny(parent, ruby.IfNode, ruby.UnlessNode, ruby.WhileNode, ruby.UntilNode) && parent.predicate === node)
  );
}

function hasLiteralKeys(call: ruby.CallNode): boolean {
  return argumentsOf(call).every((key) =>
    isAny(key, ruby.SymbolNode, ruby.StringNode, ruby.IntegerNode, ruby.RangeNode),
  );
}
