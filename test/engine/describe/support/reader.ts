// Reads our English back, knowing nothing of the code that writes it. Code stands between ⟦ and ⟧.

const R = String.raw;

/** All of ASCII, and letters with every one of their cases. */
export const PROBES = [
  ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
  ...'éÉàÀÿŸжЖёЁσΣςſ\u212a²½٣あ\u00a0\u2028\u0085€«😀',
];

/** What each of our nouns means, as Ruby spells it. */
export const GLOSSARY = {
  'ASCII character': R`[\x00-\x7f]`,
  'non-ASCII character': R`[^\x00-\x7f]`,
  'printable ASCII character': '[ -~]',
  'visible ASCII character': '[!-~]',
  'ASCII letter': '[a-zA-Z]',
  'lowercase ASCII letter': '[a-z]',
  'uppercase ASCII letter': '[A-Z]',
  'hex digit': '[0-9a-fA-F]',
  'lowercase hex digit': '[0-9a-f]',
  'uppercase hex digit': '[0-9A-F]',
  digit: '[0-9]',
  'ASCII punctuation': '(?a)[[:punct:]]',
  'ASCII control character': '(?a)[[:cntrl:]]',
  whitespace: R`\s`,
  'Unicode whitespace': '[[:space:]]',
  punctuation: '[[:punct:]]',
  'letter of any script': '[[:alpha:]]',
  'letter or digit of any script': '[[:alnum:]]',
  'lowercase letter of any script': '[[:lower:]]',
  'uppercase letter of any script': '[[:upper:]]',
  'digit of any script': '[[:digit:]]',
  'word character of any script': '[[:word:]]',
  'Unicode letter': R`\p{L}`,
  'Unicode uppercase letter': R`\p{Lu}`,
  'Unicode lowercase letter': R`\p{Ll}`,
  'character of the Greek script': R`\p{Greek}`,
  'character with the Unicode property Emoji': R`\p{Emoji}`,
  character: '(?m).',
  'null character': R`\0`,
  'bell character': R`\a`,
  backspace: R`[\b]`,
  tab: R`\t`,
  newline: R`\n`,
  'vertical tab': R`\v`,
  'form feed': R`\f`,
  'carriage return': R`\r`,
  'escape character': R`\e`,
  space: R`\x20`,
  'delete character': R`\x7f`,
  'no-break space': R`\u00a0`,
};

type Claim = (probe: string) => boolean;

const fold = (letter: string) => letter.toUpperCase().toLowerCase();
const inAnyCase = (claim: Claim) => (probe: string) =>
  PROBES.some((other) => fold(other) === fold(probe) && claim(other));
const not = (claim: Claim) => (probe: string) => !claim(probe);

/** Which probes the words say are matched. `glossary` has Ruby's answers for each noun. Throws on words it does not know. */
export function readSet(words: string, glossary: Map<string, string>): Claim {
  let rest = words;
  const nouns = [...glossary.keys()].sort((a, b) => b.length - a.length);
  const take = (pattern: RegExp) => {
    const found = new RegExp(`^(?:${pattern.source})`, 'u').exec(rest);
    rest = rest.slice(found?.[0].length ?? 0);
    return found;
  };
  const code = () => {
    const found = take(/⟦(.)⟧|U\+([0-9A-F]+)/);
    return found ? (found[1]?.codePointAt(0) ?? parseInt(found[2], 16)) : undefined;
  };
  const item = (): Claim => {
    if (take(/\(/)) return [set(), take(/\)/)][0] as Claim;
    const row = take(/(?:one|any) of ⟦(.(?: .)+)⟧/);
    if (row) return (probe) => row[1].split(' ').includes(probe);
    take(/the character |an? /);
    const from = code();
    const to = from !== undefined && take(/ to /) ? code() : from;
    if (from !== undefined) return (probe) => from <= probe.codePointAt(0) && probe.codePointAt(0) <= to;
    const noun = nouns.find((each) => rest.startsWith(each));
    if (!noun) throw new Error(`Cannot read "${rest}" in "${words}"`);
    rest = rest.slice(noun.length);
    take(/ character/);
    return (probe) => glossary.get(noun)[PROBES.indexOf(probe)] === '1';
  };
  const list = (): Claim => {
    const items = [item()];
    while (take(/, (?!in any case)| or /)) items.push(item());
    return (probe) => items.some((each) => each(probe));
  };
  const set = (): Claim => {
    if (take(/no character at all/)) return () => false;
    if (take(/any character, a newline included/)) return () => true;
    if (take(/any character but /)) return not(set());
    if (take(/(?:a character|one) that is /)) {
      const all = [list()];
      while (take(/ and also /)) all.push(list());
      return (probe) => all.every((each) => each(probe));
    }
    const listed = list();
    const lacking = take(/ other than /) ? list() : () => false;
    return (probe) => listed(probe) && !lacking(probe);
  };

  let claim = set();
  if (take(/, in any case/))
    claim = words.startsWith('any character but') ? not(inAnyCase(not(claim))) : inAnyCase(claim);
  const change = take(/; ignoring case, it also (takes|rejects) [a-z ]+, such as (?:⟦.⟧|U\+\w+)/);
  if (change) {
    const spared = take(/ \(but not /) ? [set(), take(/\)/)][0] : () => false;
    const [before, after] = [claim, change[1] === 'takes' ? inAnyCase(claim) : not(inAnyCase(not(claim)))];
    claim = (probe) => ((spared as Claim)(probe) ? before(probe) : after(probe));
  }
  if (rest) throw new Error(`Cannot read "${rest}" in "${words}"`);
  return claim;
}

/** The lengths up to `most` that the words allow for a repeat of one character. */
export function readCount(words: string, most: number): number[] {
  const upTo = Array.from({ length: most + 1 }, (_, length) => length);
  if (words.startsWith('only the empty text')) return [0];
  return words.split(', and all that ').reduce(
    (lengths, part) => {
      const [min, max] = boundsIn(part);
      const sums = [[0]];
      for (let round = 0; round < most; round++)
        sums.push(upTo.filter((total) => lengths.some((length) => sums[round].includes(total - length))));
      return upTo.filter((total) => sums.slice(min, max + 1).some((each) => each.includes(total)));
    },
    [1],
  );
}

function boundsIn(part: string): [number, number] {
  const words = part.replace(/\bzero\b/, '0').replace(/\bone\b/, '1');
  const [first, second] = words.match(/\d+/g)?.map(Number) ?? [];
  if (words.includes('optional')) return [0, 1];
  if (words.includes('or more')) return [first, Infinity];
  return words.includes('up to') ? [0, first] : [first ?? 1, second ?? first ?? 1];
}
