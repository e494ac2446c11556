import * as ruby from '@ruby/prism/src/nodes.js';
import { isAny, type RubyTree } from '../tree.js';
import { certainScanners, isNewScanner } from './scanners.js';

/** A place where Ruby may match a pattern. `node` has run once the match has been tried. */
export interface MatchSite {
  node: ruby.Node;
  /** The call, if the match is not that of a `when`, an `in` or a bare literal. */
  call?: ruby.CallNode;
  /** The expressions that may give the pattern. */
  operands: ruby.Node[];
  /** What the match does to `$~`: it `sets` it, does so only `if-regex`, or `keeps` it as it was. */
  effect: 'sets' | 'if-regex' | 'keeps';
}

const SETTING = /^(=~|!~|match|g?sub!?|scan)$/;
const SETTING_IF_REGEX =
  /^(===|\[\]=?|slice!?|(byte)?r?index|r?partition|start_with\?|grep(_v)?|any\?|all\?|none\?|one\?|slice_(before|after))$/;
/** A StringScanner keeps its match to itself. It shares `scan` and `match?` with String. */
const SCANNING = /^(skip|check|(scan|skip|check)_until|exist\?)$/;

/** These take the name of the method that matches, as in `to_enum(:scan, regex)`. */
const FORWARDING = new Set(['to_enum', 'enum_for', 'send', '__send__', 'public_send']);

const effectsByName = new Map<string, MatchSite['effect'] | undefined>();
const MOST_NAMES = 10_000;

export function matchSitesIn(tree: RubyTree): MatchSite[] {
  const sites: MatchSite[] = [];
  const scanners = certainScanners(tree);
  const scans = ({ name, receiver }: ruby.CallNode): boolean =>
    name === 'scan' && !!receiver && (scanners.has(tree.textOf(receiver)) || isNewScanner(tree, receiver));
  for (const call of tree.all(ruby.CallNode)) {
    const [argument] = call.arguments_?.arguments_ ?? [];
    const effect = argument && (scans(call) ? 'keeps' : effectOf(call));
    // The arguments stand for the call, since its block runs after the match.
    if (effect && call.arguments_)
      sites.push({
        node: call.arguments_,
        call,
        operands: [...(call.receiver ? [call.receiver] : []), argument],
        effect,
      });
  }
  const add = (node: ruby.Node, effect: MatchSite['effect']): number => sites.push({ node, operands: [node], effect });
  // Without a subject a `case` only asks whether each condition is true.
  for (const { predicate, conditions } of tree.all(ruby.CaseNode))
    for (const branch of predicate ? conditions : [])
      if (branch instanceof ruby.WhenNode) for (const condition of branch.conditions) add(condition, 'if-regex');
  for (const { pattern } of tree.all(ruby.InNode, ruby.MatchPredicateNode, ruby.MatchRequiredNode))
    for (const value of valuesIn(pattern)) add(value, 'if-regex');
  for (const node of tree.all(ruby.MatchLastLineNode, ruby.InterpolatedMatchLastLineNode)) add(node, 'sets');
  return sites;
}

function effectOf({ name, block, arguments_ }: ruby.CallNode): MatchSite['effect'] | undefined {
  const [method] = FORWARDING.has(name) ? (arguments_?.arguments_ ?? []) : [];
  if (method instanceof ruby.SymbolNode) return SETTING.test(method.unescaped.value) ? 'sets' : undefined;
  if (!block && (name === 'grep' || name === 'grep_v')) return 'keeps';
  if (!effectsByName.has(name)) {
    if (effectsByName.size > MOST_NAMES) effectsByName.clear();
    const keeps = name === 'match?' || SCANNING.test(name);
    effectsByName.set(
      name,
      keeps ? 'keeps' : SETTING.test(name) ? 'sets' : SETTING_IF_REGEX.test(name) ? 'if-regex' : undefined,
    );
  }
  return effectsByName.get(name);
}

/** The parts of a pattern that are compared by `===`. */
function valuesIn(pattern: ruby.Node): ruby.Node[] {
  if (isAny(pattern, ruby.IfNode, ruby.UnlessNode)) return pattern.statements?.body.flatMap(valuesIn) ?? [];
  if (pattern instanceof ruby.PinnedVariableNode) return [pattern.variable];
  if (pattern instanceof ruby.PinnedExpressionNode) return [pattern.expression];
  if (isAny(pattern, ruby.AssocNode, ruby.CapturePatternNode)) return valuesIn(pattern.value);
  if (isAny(pattern, ruby.LocalVariableTargetNode, ruby.ImplicitNode, ruby.SplatNode, ruby.AssocSplatNode)) return [];
  const isComposite = isAny(
    pattern,
    ruby.AlternationPatternNode,
    ruby.ArrayPatternNode,
    ruby.FindPatternNode,
    ruby.HashPatternNode,
    ruby.ParenthesesNode,
  );
  return isComposite ? pattern.compactChildNodes().flatMap(valuesIn) : [pattern];
}
