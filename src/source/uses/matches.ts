import * as ruby from '@ruby/prism/src/nodes.js';
import { CLOSED_SCOPES } from '../locals.js';
import type { Regex } from '../regex.js';
import type { MatchSource, RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses } from '../tree.js';
import { reaching, type Setter } from './reaching.js';
import { argumentsOf } from './regex-uses.js';

interface MatchSetter extends Setter {
  /** It matches with one of these. None if the pattern is not known. */
  regexes: readonly Regex[];
}

/** Methods that set `$~` whatever their argument is. */
const ALWAYS_MATCHING = /^(=~|!~|match|g?sub!?|scan)$/;
/** Methods that set it only when given a regex. */
const MATCHING = /^(===|\[\]=?|slice!?|(byte)?r?index|r?partition|start_with\?|grep(_v)?)$/;

const NOWHERE: MatchSource = sourceAmong([]);
const DEEPEST_ALIAS = 8;

const makeMatches = (file: RubyFile): Matches => new Matches(file);

export function matchesOf(file: RubyFile): Matches {
  return file.memo.of(makeMatches);
}

/** Traces `$~` and MatchData values back to their regexes. */
export class Matches {
  private settersByScope: Map<ruby.Node | undefined, MatchSetter[]> | undefined;
  private holderNames: Set<string> | undefined;

  constructor(private readonly file: RubyFile) {}

  /** The regex that a call such as `=~`, `match` or `gsub` works with, be it the receiver or the first argument. */
  regexOfCall(call: ruby.CallNode): Regex | undefined {
    const [only, another] = this.regexesOfCall(call);
    return another ? undefined : only;
  }

  /** As `regexOfCall`, but also where it is any one of a list. */
  regexesOfCall(call: ruby.CallNode): readonly Regex[] {
    const [argument] = argumentsOf(call);
    const received = call.receiver ? this.file.regexesGivenBy(call.receiver) : [];
    return received.length > 0 || !argument ? received : this.file.regexesGivenBy(argument);
  }

  /** What `$~` holds at `node`. */
  lastMatchAt(node: ruby.Node): MatchSource {
    const { tree } = this.file;
    const setters = (this.settersByScope ??= this.findSetters()).get(tree.closest(node, ...CLOSED_SCOPES)) ?? [];
    const { found, certain } = reaching(tree, node, setters);
    return merge(
      found.map(({ regexes }) => sourceAmong(regexes)),
      certain,
    );
  }

  /** Where the MatchData that an expression gives comes from. Nothing is found if it gives none that is known. */
  sourceOf(expression: ruby.Node, depth = 0): MatchSource {
    const { tree, bindings, evaluator } = this.file;
    const node = withoutParentheses(expression);
    if (depth > DEEPEST_ALIAS) return NOWHERE;
    if (node instanceof ruby.GlobalVariableReadNode)
      return /^\$(~|LAST_MATCH_INFO)$/.test(node.name) ? this.lastMatchAt(node) : NOWHERE;
    if (node instanceof ruby.CallNode) {
      if (!node.arguments_) return evaluator.callsRegexp(node, 'last_match') ? this.lastMatchAt(node) : NOWHERE;
      return node.block ? NOWHERE : this.ofMatchCall(node);
    }
    if (node instanceof ruby.LocalVariableWriteNode) return this.sourceOf(node.value, depth + 1);
    if (node instanceof ruby.OrNode)
      return isExit(node.right)
        ? this.sourceOf(node.left, depth + 1)
        : merge([this.sourceOf(node.left, depth + 1), this.sourceOf(node.right, depth + 1)], true);
    if (isAny(node, ruby.RequiredParameterNode, ruby.ItLocalVariableReadNode)) return this.ofBlockParameter(node);
    if (!(node instanceof ruby.LocalVariableReadNode)) return NOWHERE;
    if (node.name === '_1') return this.ofBlockParameter(node);
    if (!(this.holderNames ??= this.findHolderNames()).has(node.name)) return NOWHERE;
    const { found, certain } = reaching(
      tree,
      node,
      (bindings.localOf(node)?.writes ?? []).map((write) => ({ node: write })),
    );
    return merge(
      found.map((write) => this.sourceOf(write.node, depth + 1)),
      certain,
    );
  }

  /** The names of the locals that may ever hold a match, so that the many others need not be traced. */
  private findHolderNames(): Set<string> {
    const { tree } = this.file;
    const names = new Set<string>();
    const mayBeMatch = (expression: ruby.Node): boolean => {
      const node = withoutParentheses(expression);
      if (node instanceof ruby.CallNode) return node.name === 'match' || node.name === 'last_match';
      if (node instanceof ruby.LocalVariableReadNode) return names.has(node.name) || node.name === '_1';
      return isAny(
        node,
        ruby.GlobalVariableReadNode,
        ruby.ItLocalVariableReadNode,
        ruby.LocalVariableWriteNode,
        ruby.OrNode,
      );
    };
    for (const parameter of tree.all(ruby.RequiredParameterNode))
      if (this.ofBlockParameter(parameter).certain) names.add(parameter.name);
    for (const write of tree.all(ruby.LocalVariableWriteNode)) if (mayBeMatch(write.value)) names.add(write.name);
    return names;
  }

  private ofBlockParameter(node: ruby.Node): MatchSource {
    const scope = this.file.tree.closest(node, ruby.BlockNode, ruby.LambdaNode, ruby.DefNode);
    const call = scope instanceof ruby.BlockNode ? this.file.tree.parentOf(scope) : undefined;
    return call instanceof ruby.CallNode ? this.ofMatchCall(call) : NOWHERE;
  }

  private ofMatchCall(call: ruby.CallNode): MatchSource {
    return call.name === 'match' ? sourceAmong(this.regexesOfCall(call)) : NOWHERE;
  }

  private findSetters(): Map<ruby.Node | undefined, MatchSetter[]> {
    const { tree } = this.file;
    const byScope = new Map<ruby.Node | undefined, MatchSetter[]>();
    const add = (node: ruby.Node, regexes: readonly Regex[]): void => {
      const scope = tree.closest(node, ...CLOSED_SCOPES);
      const setters = byScope.get(scope) ?? [];
      setters.push({ node, regexes });
      byScope.set(scope, setters);
    };
    for (const call of tree.all(ruby.CallNode)) {
      const always = ALWAYS_MATCHING.test(call.name);
      if (!call.arguments_ || !(always || MATCHING.test(call.name))) continue;
      const regexes = this.regexesOfCall(call);
      // The arguments stand for the call, since its block runs after the match.
      if (regexes.length > 0 || always) add(call.arguments_, regexes);
    }
    for (const condition of tree
      .all(ruby.WhenNode, ruby.InNode)
      .flatMap((node) => ('pattern' in node ? [node.pattern] : node.conditions))) {
      const regexes = this.file.regexesGivenBy(condition);
      if (regexes.length > 0 || !this.file.evaluator.valueOf(condition)) add(condition, regexes);
    }
    for (const node of tree.all(ruby.MatchLastLineNode, ruby.InterpolatedMatchLastLineNode))
      add(node, this.file.regexesGivenBy(node));
    return byScope;
  }
}

/** The source of a match that is certain to be made by one of the regexes, if there are any. */
export function sourceAmong(regexes: readonly Regex[]): MatchSource {
  return { found: [...regexes], certain: regexes.length === 1, complete: regexes.length > 0 };
}

function merge(sources: readonly MatchSource[], isOneOfThem: boolean): MatchSource {
  const found = [...new Set(sources.flatMap((source) => source.found))];
  const complete = isOneOfThem && found.length > 0 && sources.every((source) => source.complete);
  return { found, certain: complete && found.length === 1, complete };
}

function isExit(node: ruby.Node): boolean {
  return (
    isAny(node, ruby.ReturnNode, ruby.NextNode, ruby.BreakNode) ||
    (node instanceof ruby.CallNode && /^(raise|fail|abort)$/.test(node.name))
  );
}
