import type { Alternative, Anchor, CapturingGroup, Element } from '../../engine/ast.js';
import { heedsCase } from '../../engine/describe/characters.js';
import { listOf, say, shorten, type Phrase } from '../../engine/describe/phrase.js';
import { descendants, isGroup } from '../../engine/walk.js';
import type { Regex } from '../document.js';

type Edge = 'text' | 'text-or-newline' | 'line' | 'free' | 'mixed';

const EDGES: [start: Partial<Record<Anchor['kind'], Edge>>, end: Partial<Record<Anchor['kind'], Edge>>] = [
  { 'text-start': 'text', 'line-start': 'line' },
  { 'text-end': 'text', 'text-end-or-final-newline': 'text-or-newline', 'line-end': 'line' },
];
const DEEPEST = 20;

/** What holds every alternative at its start (side 0) or its end. */
function edgeOf(alternatives: readonly Alternative[], side: 0 | 1, depth = 0): Edge {
  const edges = new Set(alternatives.map(({ elements }) => edgeAt(elements.at(-side), side, depth)));
  return edges.size === 1 ? ([...edges][0] ?? 'mixed') : 'mixed';
}

function edgeAt(element: Element | undefined, side: 0 | 1, depth: number): Edge {
  if (element?.type === 'Anchor') return EDGES[side][element.kind] ?? 'free';
  if (!element || !isGroup(element) || depth > DEEPEST) return 'free';
  const isPlain =
    element.type === 'Group'
      ? element.kind !== 'absence'
      : element.type === 'CapturingGroup' || element.type === 'OptionGroup';
  return isPlain ? edgeOf(element.alternatives, side, depth + 1) : 'free';
}

const STARTS: Partial<Record<Edge, string>> = { text: 'the start of the text', line: 'the start of any line' };
const ENDS: Partial<Record<Edge, string>> = {
  text: 'the end of the text',
  'text-or-newline': 'the end of the text, bar a final newline',
  line: 'the end of any line',
};

/** An unknown part can bring an anchor, a group or a `|` of its own. */
function mayBringSyntax({ pattern }: Regex): boolean {
  return pattern.pieces.some(({ kind, plain }) => kind === 'hole' && !plain);
}

/** A plain group's number counts the groups before it, also those that cannot be seen. */
export function numberingCaveat({ pattern, source }: Regex, group: CapturingGroup): Phrase | undefined {
  const hole = pattern.pieces.find(({ kind, plain, start }) => kind === 'hole' && !plain && start < group.start);
  if (!hole || group.name) return undefined;
  return say`group numbers after ${shorten(source.slice(hole.start, hole.end), 40)} hold only if that has no groups`;
}

function reach(regex: Regex): string | undefined {
  const { root } = regex.parsed;
  const nodes = descendants(root);
  if (mayBringSyntax(regex) || nodes.some(({ type }) => type === 'Keep')) return undefined;
  const [start, end] = [STARTS[edgeOf(root.alternatives, 0)], ENDS[edgeOf(root.alternatives, 1)]];
  if (start === STARTS.text && end === ENDS.text) return 'must match the whole text';
  if (start === STARTS.line && end === ENDS.line) return 'matches from the start of a line to the end of a line';
  if (start && end) return `matches from ${start} to ${end}`;
  if (start ?? end) return `matches at ${start ?? end}`;
  const isTied = nodes.some((node) => node.type === 'Anchor' && !node.kind.endsWith('boundary'));
  return isTied ? undefined : 'can match anywhere in the text';
}

/** What a reviewer asks first: where it matches, whether case counts, and what it captures. Empty if there is nothing to say. */
export function summaryOf(regex: Regex): Phrase {
  const { root, groups, names, errors } = regex.parsed;
  if (errors.length > 0) return ['Ruby rejects this regex.'];
  const where = reach(regex);
  const casing =
    regex.flagsKnown && regex.flags.includes('i') && `ignores case${heedsCase(root) ? ', but not in every part' : ''}`;
  const captured =
    names.length > 0
      ? say`captures ${listOf(
          names.map((name) => say`${name}`),
          'and',
          7,
        )}`
      : groups.length > 0 &&
        say`has ${[mayBringSyntax(regex) ? 'at least ' : '']}${groups.length} capture group${[groups.length === 1 ? '' : 's']}`;
  const last = groups.at(-1);
  const facts = [
    where && [where],
    casing && [casing],
    captured,
    (last && numberingCaveat(regex, last)) ?? false,
  ].filter((fact) => typeof fact === 'object');
  return facts.length > 0 ? ['It ', ...facts.flatMap((fact, index) => (index > 0 ? ['; ', ...fact] : fact)), '.'] : [];
}
