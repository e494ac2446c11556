import { readFileSync } from 'node:fs';
import propertyAliases from 'unicode-property-aliases';
import valueAliases from 'unicode-property-value-aliases';
import { encodeSet, union, type CodeRange } from '../../src/engine/sets/char-set.js';
import { normalizePropertyName, type PropertyKind } from '../../src/engine/sets/properties.js';
import { BUNDLED_RUBY, isAtLeast, RUBY_VERSIONS, type RubyVersion } from '../../src/engine/version.js';
import { askInBatches, NEWEST_RUBY, realRuby, wasmPath } from '../lib/rubies.js';

type Spelling = [spelling: string, longName: string, kind: PropertyKind];

export const ACCEPTED_NAMES = String.raw`input.select { |name| Regexp.new("\\p{#{name}}") rescue false }`;

/** The ranges of each name, found by scanning every character. Surrogates cannot be scanned. */
export const PROPERTY_RANGES = String.raw`
  every_character = [0..0xd7ff, 0xe000..0x10ffff].map { |range| range.to_a.pack("U*") }
  input.map do |name|
    run = Regexp.new("\\p{#{name}}++")
    every_character.flat_map { |text| text.scan(run).map { |found| [found.ord, found[-1].ord] } }
  end`;

/** Ruby cannot list its property names, so try every word in its binary. */
function candidateNames(): string[] {
  const words = readFileSync(wasmPath(NEWEST_RUBY), 'latin1').match(/[a-z][a-z\d=.]{0,60}(?=\0)/g) ?? [];
  return [...new Set([...words, ...spellings().keys()])].sort();
}

/** Ruby keeps its names in lower case; the Unicode alias lists have the usual spellings. */
function spellings(): Map<string, Spelling> {
  const found = new Map<string, Spelling>();
  const add = (aliases: Iterable<[string, string]> | undefined, kind: PropertyKind, prefix = ''): void => {
    for (const [alias, long] of aliases ?? []) {
      for (const name of [alias, long])
        found.set(normalizePropertyName(prefix + name), [prefix + name, name === long ? '' : prefix + long, kind]);
    }
  };
  const plain = (names: string): [string, string][] => names.split(' ').map((name) => [name, name]);
  add(propertyAliases, 'other');
  add(plain('Any Assigned'), 'other');
  add(valueAliases.get('Grapheme_Cluster_Break'), 'other', 'Grapheme_Cluster_Break=');
  add(plain('InCB=Consonant InCB=Extend InCB=Linker'), 'other');
  add(valueAliases.get('Block'), 'block', 'In_');
  add(valueAliases.get('Script'), 'script');
  add(valueAliases.get('General_Category'), 'category');
  add(
    plain('Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper Word XDigit XPosixPunct'),
    'posix',
  );
  return found;
}

export async function propertyTable(): Promise<{ names: unknown[]; sets: string[] }> {
  const since = new Map<string, RubyVersion>();
  let candidates = candidateNames();
  for (const version of RUBY_VERSIONS.toReversed()) {
    candidates = askInBatches<string>(await realRuby(version), ACCEPTED_NAMES, candidates);
    for (const name of candidates) since.set(name, version);
  }

  const ranges = new Map<string, CodeRange[]>();
  for (const source of [BUNDLED_RUBY, NEWEST_RUBY]) {
    const wanted = [...since]
      .filter(([name, version]) => !ranges.has(name) && isAtLeast(source, version))
      .map(([name]) => name);
    const answers = askInBatches<CodeRange[]>(await realRuby(source), PROPERTY_RANGES, wanted);
    for (const [index, name] of wanted.entries()) ranges.set(name, answers[index] ?? []);
  }

  const known = spellings();
  const sets: string[] = [];
  const names: unknown[] = [];
  for (const [name, version] of since) {
    const set = encodeSet(union(ranges.get(name) ?? []));
    if (!sets.includes(set)) sets.push(set);
    const fallback: Spelling = name.startsWith('age=') ? [`A${name.slice(1)}`, '', 'age'] : [name, '', 'other'];
    names.push([...(known.get(name) ?? fallback), version, sets.indexOf(set)]);
  }
  return { names, sets };
}
