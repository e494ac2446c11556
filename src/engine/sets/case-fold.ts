import table from '../tables/case-folds.json' with { type: 'json' };

interface Folds {
  /** What `String#downcase(:fold)` makes of each character that it changes. */
  folded: Map<string, string>;
  /** The characters that fold to each result. */
  unfolded: Map<string, string[]>;
}

let folds: Folds | undefined;

function load(): Folds {
  const loaded: Folds = { folded: new Map(), unfolded: new Map() };
  for (const entry of table.folds.split(' ')) {
    const [character = '', ...rest] = entry;
    const result = rest.join('');
    loaded.folded.set(character, result);
    loaded.unfolded.set(result, [...(loaded.unfolded.get(result) ?? []), character]);
  }
  return loaded;
}

/** One character's case fold, which can be longer: `ß` gives `ss`. */
export function foldCase(character: string): string {
  return (folds ??= load()).folded.get(character) ?? character;
}

/** The other characters whose fold is `folded`. */
export function unfoldCase(folded: string): readonly string[] {
  return (folds ??= load()).unfolded.get(folded) ?? [];
}

let expanding: string[] | undefined;

/** The characters that fold to more than one. */
export function expandingCharacters(): readonly string[] {
  folds ??= load();
  return (expanding ??= [...folds.folded].filter(([, result]) => Array.from(result).length > 1).map(([from]) => from));
}

/** The characters that folding changes. */
export function foldingCharacters(): string[] {
  return [...(folds ??= load()).folded.keys()];
}
