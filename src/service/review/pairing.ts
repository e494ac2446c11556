import type { RegexVersion } from './versions.js';

export type Pair = [old: RegexVersion, edited: RegexVersion];

export interface Pairing {
  changed: Pair[];
  removed: RegexVersion[];
  added: RegexVersion[];
}

/** Likeness runs from 0 to 1. A regex that has also moved to another file needs more of it. */
const LEAST_LIKENESS = { sameFile: 0.5, otherFile: 0.72 };
const MOST_CANDIDATES = 250_000;
const ASSIGNED_CONSTANT = /^[A-Z][\w:]*(?=\s*=[^=~])/;

/** Works out which of the old regexes became which of the new. Those that only moved are left out. */
export function pairRegexes(before: readonly RegexVersion[], after: readonly RegexVersion[]): Pairing {
  const [old, edited] = [new Set(before), new Set(after)];
  const pairs: Pair[] = [];
  const take = (pair: Pair): void => {
    if (!old.has(pair[0]) || !edited.has(pair[1])) return;
    old.delete(pair[0]);
    edited.delete(pair[1]);
    pairs.push(pair);
  };
  const takeEqual = (keyOf: (regex: RegexVersion) => string | undefined): void => {
    const waiting = groupBy(old, keyOf);
    for (const regex of edited) {
      const partner = waiting.get(keyOf(regex))?.shift();
      if (partner) take([partner, regex]);
    }
  };
  const takeAlike = (olds: readonly RegexVersion[], news: readonly RegexVersion[], least: number): void => {
    if (olds.length * news.length > MOST_CANDIDATES) return;
    const scored = olds.flatMap((a) => news.map((b) => ({ pair: [a, b] as Pair, likeness: likenessOf(a, b) })));
    for (const { pair } of scored.filter(({ likeness }) => likeness >= least).sort((a, b) => b.likeness - a.likeness))
      take(pair);
  };

  takeEqual((regex) => JSON.stringify([regex.path, textOf(regex), regex.statement, regex.neighbours]));
  takeEqual((regex) => JSON.stringify([regex.path, textOf(regex), regex.statement]));
  // A constant is known by its name, even where its old pattern lives on under another.
  const constants = [before, after].map((regexes) => groupBy(regexes, constantOf));
  takeEqual((regex) =>
    constants.every((each) => each.get(constantOf(regex))?.length === 1) ? constantOf(regex) : undefined,
  );
  takeEqual((regex) => JSON.stringify([regex.path, textOf(regex)]));
  takeEqual((regex) => JSON.stringify([textOf(regex), regex.statement]));
  const byFile = groupBy(edited, ({ path }) => path);
  for (const [path, regexes] of groupBy(old, ({ path }) => path))
    takeAlike(regexes, byFile.get(path) ?? [], LEAST_LIKENESS.sameFile);
  takeEqual(textOf);
  takeAlike([...old], [...edited], LEAST_LIKENESS.otherFile);

  const order = new Map(after.map((regex, index) => [regex, index]));
  const changed = pairs.filter(([a, b]) => textOf(a) !== textOf(b));
  return {
    changed: changed.sort(([, a], [, b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0)),
    removed: [...old],
    added: [...edited],
  };
}

function textOf({ source, flags }: RegexVersion): string {
  return `${source}/${flags}`;
}

function constantOf({ path, statement }: RegexVersion): string | undefined {
  const name = ASSIGNED_CONSTANT.exec(statement)?.[0];
  return name && `${path} ${name}`;
}

function groupBy(
  regexes: Iterable<RegexVersion>,
  keyOf: (regex: RegexVersion) => string | undefined,
): Map<string | undefined, RegexVersion[]> {
  const groups = new Map<string | undefined, RegexVersion[]>();
  for (const regex of regexes) {
    const key = keyOf(regex);
    if (key !== undefined)
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(regex);
  }
  return groups;
}

/** A regex that is rewritten in its place is the same one, and so is one that is much alike in a similar place. */
function likenessOf(a: RegexVersion, b: RegexVersion): number {
  const [pattern, statement, before, after] = [0, 1, 2, 3].map((part) =>
    overlap(letterPairsOf(a)[part], letterPairsOf(b)[part]),
  );
  return 0.4 * (pattern ?? 0) + 0.3 * (statement ?? 0) + 0.15 * ((before ?? 0) + (after ?? 0));
}

const letterPairs = new WeakMap<RegexVersion, Set<string>[]>();

function letterPairsOf(regex: RegexVersion): Set<string>[] {
  const pairsIn = (text: string): Set<string> =>
    new Set(Array.from(` ${text}`, (_, at) => ` ${text} `.slice(at, at + 2)));
  const pairs =
    letterPairs.get(regex) ?? [regex.source.replace(/\s+/g, ''), regex.statement, ...regex.neighbours].map(pairsIn);
  letterPairs.set(regex, pairs);
  return pairs;
}

/** Dice's coefficient. */
function overlap(left = new Set<string>(), right = new Set<string>()): number {
  let shared = 0;
  for (const pair of left) if (right.has(pair)) shared++;
  return (2 * shared) / (left.size + right.size);
}
