import * as ruby from '@ruby/prism/src/nodes.js';
import { CLOSED_SCOPES } from '../locals.js';
import type { Regex } from '../regex.js';
import type { MatchSource, RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses } from '../tree.js';
import { matchSitesIn, type MatchSite } from './match-sites.js';
import { countBefore, inOrder, reaching, reachingInOrder, type Reach } from './reaching.js';
import { argumentsOf } from './regex-uses.js';

/** A site with what is known of its pattern. */
export interface Match extends MatchSite {
  pattern: ruby.Node;
  /** It matches with one of these. None if the pattern is not a known regex. */
  regexes: readonly Regex[];
  /** Set where the pattern is a string that is taken as it is, and so has no groups. */
  isPlain: boolean;
}

interface ScopeMatches {
  setters: Match[];
  silent: Match[];
}

const MOST_SILENT = 10;
const REGEX_NAME = /(reg_?exp?|pattern|matcher|(\b|_)r[ex])$/i;
const NOWHERE: MatchSource = sourceAmong([]);
const NO_SITES: readonly MatchSite[] = [];
const DEEPEST_ALIAS = 8;

const makeMatches = (file: RubyFile): Matches => new Matches(file);

export function matchesOf(file: RubyFile): Matches {
  return file.memo.of(makeMatches);
}

/** Traces `$~` and MatchData values back to their regexes. */
export class Matches {
  private sitesByScope: Map<ruby.Node | undefined, MatchSite[]> | undefined;
  private readonly matchesBySites = new Map<readonly MatchSite[], ScopeMatches>();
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

  /** The matches that can have set `$~` at `node`. */
  settersAt(node: ruby.Node): Reach<Match> {
    return reachingInOrder(this.file.tree, node, this.matchesAround(node).setters);
  }

  /** The matches shortly before `node` that have left `$~` alone, such as `match?`. The latest is first. */
  silentBefore(node: ruby.Node): Match[] {
    const { tree } = this.file;
    const { silent } = this.matchesAround(node);
    const count = countBefore(tree, node, silent);
    return silent
      .slice(Math.max(0, count - MOST_SILENT), count)
      .filter((match) => reaching(tree, node, [match]).found.length > 0)
      .reverse();
  }

  /** False is certain: nothing in the method around `node` can set `$~`. */
  mayBeSetAround(node: ruby.Node): boolean {
    const { tree, evaluator } = this.file;
    const maySet = ({ effect, operands }: MatchSite): boolean =>
      effect === 'sets' ||
      (effect === 'if-regex' &&
        operands.some((each, at) => {
          const value = evaluator.valueOf(each);
          return value?.kind === 'regexp' || (!value && at === operands.length - 1);
        }));
    const scope = tree.textOf(tree.closest(node, ...CLOSED_SCOPES) ?? node);
    return this.sitesAround(node).some(maySet) || /send|eval|super|binding|\$~\s*=|&:|\$_|~\s*\//.test(scope);
  }

  /** What `$~` holds at `node`. */
  lastMatchAt(node: ruby.Node): MatchSource {
    const { found, complete } = this.settersAt(node);
    return merge(
      found.map(({ regexes }) => sourceAmong(regexes)),
      complete,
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

  private sitesAround(node: ruby.Node): readonly MatchSite[] {
    const { tree } = this.file;
    if (!this.sitesByScope) {
      this.sitesByScope = new Map();
      for (const site of matchSitesIn(tree)) {
        const scope = tree.closest(site.node, ...CLOSED_SCOPES);
        const sites = this.sitesByScope.get(scope) ?? [];
        sites.push(site);
        this.sitesByScope.set(scope, sites);
      }
    }
    return this.sitesByScope.get(tree.closest(node, ...CLOSED_SCOPES)) ?? NO_SITES;
  }

  /** Those of the method or other scope that `node` is in. Only its constants are looked up. */
  private matchesAround(node: ruby.Node): ScopeMatches {
    const sites = this.sitesAround(node);
    const known = this.matchesBySites.get(sites);
    if (known) return known;
    const all = inOrder(
      this.file.tree,
      sites.flatMap((site) => this.matchAt(site) ?? []),
    );
    const matches = {
      setters: all.filter(({ effect }) => effect !== 'keeps'),
      silent: all.filter(({ effect }) => effect === 'keeps'),
    };
    this.matchesBySites.set(sites, matches);
    return matches;
  }

  private matchAt(site: MatchSite): Match | undefined {
    const { tree, evaluator } = this.file;
    const { operands, call, effect, node } = site;
    for (const pattern of operands) {
      const regexes = this.file.regexesGivenBy(pattern);
      if (regexes.length > 0) return { ...site, pattern, regexes, isPlain: false };
    }
    const pattern = operands.at(-1) ?? node;
    const value = evaluator.valueOf(pattern);
    const mayBeRegex = !value && (!call || call.name === '===' || REGEX_NAME.test(tree.textOf(pattern)));
    if (effect === 'if-regex' && !mayBeRegex) return undefined;
    const isPlain = value?.kind === 'string' && /^(g?sub!?|scan)$/.test(call?.name ?? '');
    return { ...site, pattern, regexes: [], isPlain };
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
