import type { Span } from '../../engine/ast.js';
import { rubyHas, type RubyVersion } from '../../engine/version.js';
import { MappedText } from '../mapped-text.js';
import { compiles, embeddedText, quotedText } from './regexp-text.js';
import type { Item, RegexpValue, Value } from './value.js';

export const REGEXP_OPTIONS: Record<string, number> = {
  IGNORECASE: 1,
  EXTENDED: 2,
  MULTILINE: 4,
  FIXEDENCODING: 16,
  NOENCODING: 32,
};

const OPTION_LETTERS: [letter: string, bit: number][] = [
  ['i', 1],
  ['m', 4],
  ['x', 2],
  ['n', 32],
];

export function optionBits(flags: string): number {
  return OPTION_LETTERS.reduce((bits, [letter, bit]) => bits | (flags.includes(letter) ? bit : 0), 0);
}

/** A lexer embeds the same few regexes again and again. */
const verdicts = new Map<string, boolean>();
const MOST_VERDICTS = 500;

/** Whether another pattern can take this one in as plain text: it is valid, and has the file's encoding. */
export function isEmbeddable(value: RegexpValue): value is RegexpValue & { flags: string } {
  if (value.flags === undefined || /[nes]/.test(value.flags)) return false;
  const key = `${value.flags} ${value.text.holes.length} ${value.text.text}`;
  if (verdicts.size > MOST_VERDICTS) verdicts.clear();
  const verdict = verdicts.get(key) ?? compiles(value.text, value.flags);
  verdicts.set(key, verdict);
  return verdict;
}

/** What `"#{value}"` gives. */
export function interpolatedText(value: Value | undefined, origin: Span): MappedText | undefined {
  switch (value?.kind) {
    case 'string':
    case 'symbol':
      return value.text;
    case 'regexp':
      return isEmbeddable(value) ? embeddedText(value.text, value.flags, origin) : undefined;
    case 'integer':
    case 'boolean':
      return MappedText.of('derived', String(value.value), origin);
    case 'nil':
      return MappedText.EMPTY;
    default:
      return undefined;
  }
}

/** `Regexp.new` */
export function construct(
  [source, options, third]: readonly Item[],
  version: RubyVersion,
  isUtf8: boolean,
): RegexpValue | undefined {
  const pattern = source?.value;
  if (pattern?.kind === 'regexp') return { ...pattern, text: pattern.text.marked({ embedded: true }) };
  if (pattern?.kind !== 'string') return undefined;
  const flags = options ? flagsOf(options.value, version, isUtf8) : '';
  const letters = options?.value?.kind === 'string' ? options.value.text : undefined;
  if (letters?.holes.length === 0 && flags === undefined)
    return { kind: 'regexp', text: pattern.text, flags, rejectedOptions: letters };
  // Up to Ruby 3.2 a third argument of "n" means what NOENCODING does.
  const binary = third?.value?.kind === 'string' && /^n/i.test(third.value.text.text) ? 'n' : '';
  return {
    kind: 'regexp',
    text: pattern.text,
    flags: flags === undefined || (third && !third.value) ? undefined : flags + binary,
  };
}

function flagsOf(options: Value | undefined, version: RubyVersion, isUtf8: boolean): string | undefined {
  if (!options) return undefined;
  if (options.kind === 'nil' || (options.kind === 'boolean' && !options.value)) return '';
  if (options.kind === 'integer') {
    const fixed = options.value & 16 && !(options.value & 32) && isUtf8 ? 'u' : '';
    return OPTION_LETTERS.flatMap(([letter, bit]) => (options.value & bit ? letter : [])).join('') + fixed;
  }
  // Anything else that is true means IGNORECASE, and before Ruby 3.2 so does a string.
  if (options.kind !== 'string' || !rubyHas(version, 'optionLetters')) return 'i';
  return /^[imx]*$/.test(options.text.text) ? options.text.text : undefined;
}

/** `Regexp.union` */
export function unite(args: readonly Item[], origin: Span): RegexpValue | undefined {
  const only = args.length === 1 ? args[0]?.value : undefined;
  const items = only?.kind === 'array' ? only.items : args;
  const [first] = items;
  if (!first) return { kind: 'regexp', text: MappedText.of('derived', '(?!)', origin), flags: '' };
  if (items.length === 1 && first.value?.kind === 'regexp')
    return { ...first.value, text: first.value.text.marked({ embedded: true }) };
  if (items.every(({ value }) => !value)) return undefined;

  const branches = items.map(({ value, unknown }) => {
    if (value?.kind === 'string' || value?.kind === 'symbol') return quotedText(value.text);
    return (value?.kind === 'regexp' && interpolatedText(value, origin)) || unknown;
  });
  return { kind: 'regexp', text: joinWith(branches, MappedText.of('derived', '|', origin)), flags: '' };
}

export function joinWith(parts: readonly MappedText[], separator: MappedText): MappedText {
  return MappedText.join(parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part])));
}
