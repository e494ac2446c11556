import type { Node, Pattern, Span } from '../ast.js';
import { termsUnder, type Term } from '../match/term.js';
import { Matcher, versionOf } from '../match/matcher.js';
import { parsePattern, type ParseOptions, type ParseResult } from '../parse.js';
import { isAtLeast, type RubyVersion } from '../version.js';
import { pathTo } from '../walk.js';
import { exponentialAmbiguities, polynomialAmbiguities, searchAmbiguities, type Ambiguity } from './ambiguity.js';
import { buildAutomaton, type Automaton } from './automaton.js';
import { Budget, withinBudget } from './budget.js';
import { confirm, type Proof } from './confirm.js';
import { isLinearTime, memoisationObstacle } from './linear-time.js';
import { safelyPossessive } from './possessive.js';
import { mayBeSlow } from './screen.js';

export interface SlowPattern extends Proof {
  growth: Ambiguity['growth'];
  /** The two parts that can each take the pump. The second is null when it is the search, starting anew. */
  parts: [Span, Span | null];
  /** What keeps Ruby from memoising the match. Null before 3.2, which never does. */
  obstacle: Span | null;
  /** The `+` or `*` after which a further `+` ends this growth and changes no match. */
  possessive: Span | null;
}

const SEARCH_BUDGET = 100_000;
const STEP_BUDGET = 250_000;
const MOST_CANDIDATES = 12;
const MOST_CACHED = 5000;

const cache = new Map<string, SlowPattern | undefined>();

/** The worst backtracking that could be shown on that Ruby. Undefined is no proof that there is none. */
export function findSlowPattern(
  source: string,
  flags = '',
  options: ParseOptions = {},
  parsed?: ParseResult,
): SlowPattern | undefined {
  if (options.interpolations?.length) return undefined;
  const version = versionOf(options);
  if (parsed && !mayBeSlow(parsed.root, version)) return undefined;
  const key = `${version} ${options.encoding} ${flags} ${source}`;
  if (cache.has(key)) return cache.get(key);
  const found = analyse(parsed ?? parsePattern(source, flags, options), version);
  const slow =
    found && describe(found, (rewritten) => analyse(parsePattern(rewritten, flags, options), version), source);
  if (cache.size >= MOST_CACHED) cache.delete(cache.keys().next().value ?? '');
  cache.set(key, slow);
  return slow;
}

interface Finding {
  matcher: Matcher;
  automaton: Automaton;
  ambiguity: Ambiguity;
  proof: Proof;
}

function analyse(parsed: ParseResult, version: RubyVersion): Finding | undefined {
  const matcher = mayBeSlow(parsed.root, version) ? Matcher.of(parsed, version) : undefined;
  if (!matcher || isLinearTime(matcher.lowered())) return undefined;
  const lowered = matcher.lowered();
  const automaton = withinBudget(() => buildAutomaton(lowered, new Budget(SEARCH_BUDGET)));
  if (!automaton) return undefined;
  const searches = [exponentialAmbiguities, polynomialAmbiguities];
  if (seeksAnEnd(lowered.root)) searches.push(searchAmbiguities);
  for (const search of searches) {
    const found = withinBudget(() => firstConfirmed(matcher, search(automaton, new Budget(SEARCH_BUDGET))));
    if (found) return { matcher, automaton, ...found };
  }
  return undefined;
}

function firstConfirmed(
  matcher: Matcher,
  ambiguities: Iterable<Ambiguity>,
): Pick<Finding, 'ambiguity' | 'proof'> | undefined {
  const steps = new Budget(STEP_BUDGET);
  const tried = new Set<string>();
  for (const ambiguity of ambiguities) {
    const key = JSON.stringify([ambiguity.prefix, ambiguity.pump].map((sets) => sets.map((set) => set.slice(0, 8))));
    if (tried.has(key)) continue;
    if (tried.add(key).size > MOST_CANDIDATES) break;
    const proof = confirm(matcher, ambiguity, steps);
    if (proof) return { ambiguity, proof };
  }
  return undefined;
}

/**
 * Nearly every unanchored `x+y` is quadratic in a search, and most are only ever tried at one place, by a scanner.
 * One that ends in `$` or `\z`, as `\s+$` does, is plainly meant to be searched for.
 */
function seeksAnEnd(root: Term): boolean {
  const last = termsUnder(root, ({ kind }) => kind !== 'look').at(-1);
  return last?.kind === 'anchor' && last.node.kind.includes('-end');
}

function describe(
  { matcher, automaton, ambiguity, proof }: Finding,
  reanalyse: (source: string) => Finding | undefined,
  source: string,
): SlowPattern {
  const { growth, parts } = ambiguity;
  const lowered = matcher.lowered();
  const cure = safelyPossessive(lowered, automaton, parts).find(({ end }) => {
    const left = reanalyse(`${source.slice(0, end)}+${source.slice(end)}`);
    return !left || (growth === 'exponential' && left.ambiguity.growth === 'polynomial');
  });
  const obstacle = isAtLeast(matcher.version, '3.2') ? memoisationObstacle(lowered) : undefined;
  const [first, second] = parts[1] ? widenToBranches(matcher.parsed.root, parts[0], parts[1]) : [parts[0]];
  return {
    growth,
    ...proof,
    parts: [spanOf(first), second ? spanOf(second) : null],
    obstacle: obstacle ? spanOf(obstacle) : null,
    possessive: cure ? spanOf(cure.operator) : null,
  };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** Parts in two alternatives of one group are easier to tell apart as those whole alternatives. */
function widenToBranches(root: Pattern, first: Node, second: Node): [Node, Node] {
  const [left, right] = [pathTo(root, first.start), pathTo(root, second.start)];
  const fork = left.findIndex((node, depth) => node !== right[depth]);
  const [one, other] = [left[fork], right[fork]];
  const areBranches = one?.type === 'Alternative' && other?.type === 'Alternative' && first.end <= one.end;
  return areBranches ? [one, other] : [first, second];
}
