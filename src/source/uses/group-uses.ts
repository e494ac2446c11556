import * as ruby from '@ruby/prism/src/nodes.js';
import type { GroupUse, MatchSource, RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses } from '../tree.js';
import { matchesOf, sourceAmong } from './matches.js';
import { argumentsOf, REPLACING_METHODS } from './regex-uses.js';

export type { GroupUse };

/** The methods of MatchData that take the names or numbers of groups. */
export const GROUP_READERS = '[] begin end offset bytebegin byteend byteoffset values_at match match_length'.split(' ');
const NAMING_METHODS = new Set([
  ...GROUP_READERS,
  ...REPLACING_METHODS,
  'last_match',
  'slice',
  'slice!',
  '[]=',
  'fetch',
]);

/** Tracing `m[0]` costs as much as any other use, and only some callers care for the whole match. */
export function findGroupUses(file: RubyFile, withGroupZero = true): GroupUse[] {
  const { tree } = file;
  if (file.regexes.length + file.borrowedRegexes.length === 0) return [];
  const globals = tree.all(ruby.NumberedReferenceReadNode).map((node): GroupUse => {
    const whole = tree.spanOf(node);
    return {
      kind: 'global',
      key: node.number,
      span: { ...whole, start: whole.start + 1 },
      whole,
      node,
      source: matchesOf(file).lastMatchAt(node),
    };
  });
  const inCalls = tree
    .all(ruby.CallNode)
    .filter((call) => call.arguments_ && NAMING_METHODS.has(call.name) && (withGroupZero || !takesOnlyZero(call)))
    .flatMap((call) => (REPLACING_METHODS.has(call.name) ? inReplacement(file, call) : inArguments(file, call)));
  const locals = tree.all(ruby.MatchWriteNode).flatMap((write) => asLocals(file, write));
  return [...globals, ...inCalls, ...locals].filter(({ source }) => source.found.length > 0);
}

function takesOnlyZero(call: ruby.CallNode): boolean {
  return argumentsOf(call).every((node) => node instanceof ruby.IntegerNode && node.value === 0);
}

function keyOf({ tree }: RubyFile, node: ruby.Node): Pick<GroupUse, 'key' | 'span'> | undefined {
  if (node instanceof ruby.IntegerNode) return { key: Number(node.value), span: tree.spanOf(node) };
  const location =
    node instanceof ruby.SymbolNode ? node.valueLoc : node instanceof ruby.StringNode ? node.contentLoc : null;
  return location && 'unescaped' in node ? { key: node.unescaped.value, span: tree.spanOf(location) } : undefined;
}

function inArguments(file: RubyFile, call: ruby.CallNode): GroupUse[] {
  const args = argumentsOf(call);
  if (!args.some((node) => isAny(node, ruby.IntegerNode, ruby.SymbolNode, ruby.StringNode))) return [];
  const { source, keys } = groupArguments(file, call, args);
  if (!source?.found.length) return [];
  return keys.flatMap((node) => {
    const named = keyOf(file, node);
    return named
      ? { kind: 'argument', key: named.key, span: named.span, whole: file.tree.spanOf(node), node, source }
      : [];
  });
}

function groupArguments(
  file: RubyFile,
  call: ruby.CallNode,
  args: readonly ruby.Node[],
): { source?: MatchSource; keys: readonly ruby.Node[] } {
  const [matches, { evaluator }] = [matchesOf(file), file];
  if (call.name === 'last_match')
    return evaluator.callsRegexp(call, 'last_match') ? { source: matches.lastMatchAt(call), keys: args } : { keys: [] };
  const regexes = args[0] && /^(\[\]=?|slice!?)$/.test(call.name) ? file.regexesGivenBy(args[0]) : [];
  if (regexes.length > 0)
    return { source: sourceAmong(regexes), keys: args.slice(1, call.name === '[]=' ? -1 : undefined) };

  const receiver = call.receiver && withoutParentheses(call.receiver);
  if (receiver instanceof ruby.CallNode && receiver.name === 'named_captures' && receiver.receiver) {
    return {
      source: matches.sourceOf(receiver.receiver),
      keys: args.slice(0, 1).filter((node) => !(node instanceof ruby.IntegerNode)),
    };
  }
  // m[1, 2] is a slice, which may run past the groups.
  const isReader = receiver && GROUP_READERS.includes(call.name) && (call.name !== '[]' || args.length === 1);
  return isReader ? { source: matches.sourceOf(receiver), keys: args } : { keys: [] };
}

function inReplacement(file: RubyFile, call: ruby.CallNode): GroupUse[] {
  const [pattern, node] = argumentsOf(call);
  const regexes = pattern && node ? file.regexesGivenBy(pattern) : [];
  const value = regexes.length > 0 && node ? file.evaluator.valueOf(node) : undefined;
  if (!node || value?.kind !== 'string') return [];
  const { text } = value;
  return [...text.text.matchAll(/\\(?:([1-9])|k<([^>]*)>|[^])/g)].flatMap(
    ({ 0: found, 1: number, 2: name, index }): GroupUse[] => {
      const written = { start: index, end: index + found.length };
      const whole = text.piecesIn(written).some(({ kind }) => kind === 'hole') ? undefined : text.toOrigin(written);
      const span = text.toOrigin(
        number ? { start: index + 1, end: written.end } : { start: index + 3, end: written.end - 1 },
      );
      const key = number ? Number(number) : name;
      return whole && span && key
        ? [{ kind: 'replacement', key, span, whole, node, source: sourceAmong(regexes) }]
        : [];
    },
  );
}

function asLocals(file: RubyFile, { call, targets }: ruby.MatchWriteNode): GroupUse[] {
  const regex = matchesOf(file).regexOfCall(call);
  return targets.flatMap((target) => {
    const local = file.bindings.localOf(target);
    if (!regex || !local) return [];
    return local.reads.map((node): GroupUse => {
      const { start, end } = file.tree.spanOf(node);
      // The read in `{ year: }` spans its colon too.
      const span = { start, end: Math.min(end, start + local.name.length) };
      return {
        kind: 'local',
        key: local.name,
        span,
        whole: span,
        node,
        source: { found: [regex], certain: local.writes.length === 1, complete: local.writes.length === 1 },
      };
    });
  });
}
