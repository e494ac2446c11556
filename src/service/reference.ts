import type { Node } from '../engine/ast.js';
import { describeCount, describeFlag, describeNode } from '../engine/describe/describe.js';
import { noteOn } from '../engine/describe/notes.js';
import { plainText, type Phrase } from '../engine/describe/phrase.js';
import { FLAG_LETTERS } from '../engine/flags.js';
import { parsePattern } from '../engine/parse.js';
import { POSIX_NAMES } from '../engine/sets/properties.js';
import { descendants } from '../engine/walk.js';

export type Topic =
  | 'Characters'
  | 'Classes'
  | 'POSIX brackets'
  | 'Anchors'
  | 'Quantifiers'
  | 'Groups'
  | 'References'
  | 'Options'
  | 'Flags';

/** One piece of syntax. Its help is what the hover says of it. Backticks mark code in both texts. */
export interface ReferenceEntry {
  topic: Topic;
  /** Such as `(?<name>…)`. */
  syntax: string;
  help: string;
  note: string | undefined;
  /** A snippet in VS Code's syntax, in which backslashes are still single. */
  snippet: string;
  worksInClass: boolean;
}

const R = String.raw;

/** In these, `«…»` is a part for the user to fill in. */
const SYNTAX: Record<Exclude<Topic, 'Flags' | 'POSIX brackets'>, string> = {
  Characters: R`. \d \D \w \W \s \S \h \H \p{«Alpha»} \P{«Alpha»} \p{^«Alpha»} \R \X \. \n \r \t \f \v \e \a \0
    \x«7F» \«101» \u«00E9» \u{«1F600»} \c«X» \C-«X» \M-«a» #{«…»}`,
  Classes: '[«abc»] [^«abc»] [«a-z»] [«a-z»[«0-9»]] [«a-z»&&[^«aeiou»]]',
  Anchors: R`\A \z \Z ^ $ \b \B \G \K`,
  Quantifiers: '? * + {«3»} {«2»,} {«2»,«5»} {,«5»} ?? *? +? {«2»,}? {«2»,«5»}? {,«5»}? ?+ *+ ++ {«3»}? {«2»,«5»}+',
  Groups: `| («…») (?<«name»>«…») (?'«name»'«…») (?:«…») (?=«…») (?!«…») (?<=«…») (?<!«…») (?>«…») (?~«…»)
    (?(«1»)«yes»|«no») (?(<«name»>)«yes»|«no») (?#«…») #«…»`,
  References: R`\1 \k<«name»> \k'«name»' \k<1> \k<-«1»> \k<«name»+«0»> \g<«name»> \g'«name»' \g<1> \g<-«1»> \g<+«1»> \g<0>`,
  Options: '(?i:«…») (?m:«…») (?x:«…») (?-i:«…») (?i) (?-i) (?a) (?u) (?d)',
};

/** For syntax whose point is its spelling, or that has no node, so that the hover's words would not teach it. */
const OWN_HELP: Record<string, string> = {
  '\\p{^Alpha}': 'any character without the property, as with `\\P`',
  '\\.': 'a sign as plain text, here a dot',
  '\\x7F': 'a byte, by one or two hex digits',
  '\\101': 'a byte, by its octal number; this is `A`',
  '\\u00E9': 'a Unicode character, by exactly four hex digits (`\\uHHHH`); this is `é`',
  '\\u{1F600}': 'a Unicode character, by one to six hex digits',
  '\\cX': 'a control character; this is Ctrl+X, U+0018',
  '\\C-X': 'a control character, as with `\\cX`',
  '\\M-a': 'a byte with its top bit set, which needs the `n` flag or an encoding of single bytes',
  '#{…}': 'the value of Ruby code, as pattern text. `Regexp.escape` makes it plain text',
  '[a-z[0-9]]': 'a character of the outer class or of the inner one',
  '[a-z&&[^aeiou]]': 'a character that is in both classes; here a lowercase consonant',
  '[:^alpha:]': 'any character outside the POSIX class',
  '{3}?': 'exactly 3 times, or not at all',
  '{2,5}+': '2 to 5 times, and all that one or more times',
  '|': 'or: Ruby tries the alternatives from left to right, and keeps the first that works',
  '#…': 'under `x`, a comment up to the end of the line',
  '\\k<-1>': 'the same text that a group matched, counting back from here: -1 is the last one opened',
  '\\g<-1>': 'the pattern of a group again, counting back from here: -1 is the last one opened',
  '\\g<+1>': 'the pattern of a group that is yet to come: +1 is the next one opened',
};

const IN_CLASS: readonly Node['type'][] = ['Character', 'CharacterType', 'Property', 'PosixBracket'];

function entry(topic: Topic, template: string): ReferenceEntry {
  const syntax = template.replace(/[«»]/g, '');
  const [before, after] = topic === 'Quantifiers' ? ['a', ''] : topic === 'POSIX brackets' ? ['[', ']'] : ['', ''];
  const source = before + syntax + after;
  const { root, encoding } = parsePattern(source);
  const nodes = [...root.comments, ...descendants(root).slice(2)];
  const node = nodes[topic === 'POSIX brackets' ? 1 : 0] ?? root;
  const help: Phrase = node.type === 'Quantifier' ? describeCount(node) : describeNode(node, { source, encoding });
  const own = OWN_HELP[syntax];
  const note = own && node.type !== 'Quantifier' ? undefined : noteOn(node, { source, encoding })?.phrase;
  let stop = 0;
  const snippet = template.replace(/«(.*?)»/g, (_, text: string) =>
    text === '…' ? `$${++stop}` : `\${${++stop}:${text}}`,
  );
  const continues = node.type === 'Lookaround' || (node.type === 'Group' && node.kind === 'absence');
  return {
    topic,
    syntax,
    help: own ?? plainText(help) + (continues ? ' …' : ''),
    note: note && plainText(note),
    snippet,
    worksInClass: IN_CLASS.includes(node.type) || syntax.startsWith('\\M'),
  };
}

let entries: ReferenceEntry[] | undefined;

export function referenceEntries(): readonly ReferenceEntry[] {
  return (entries ??= [
    ...Object.entries(SYNTAX).flatMap(([topic, templates]) =>
      templates.split(/\s+/).map((template) => entry(topic as Topic, template)),
    ),
    ...[...POSIX_NAMES, '^alpha'].map((name) => entry('POSIX brackets', `[:${name}:]`)),
    ...Array.from(FLAG_LETTERS, (syntax): ReferenceEntry => ({
      topic: 'Flags',
      syntax,
      help: plainText(describeFlag(syntax)),
      note: undefined,
      snippet: syntax,
      worksInClass: false,
    })),
  ]);
}
