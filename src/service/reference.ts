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

/** In these, `«…»` is a part for the user to fill in. */
const SYNTAX: Record<Exclude<Topic, 'Flags' | 'POSIX brackets'>, string> = {
  Characters: String.raw`. \d \D \w \W \s \S \h \H \p{«Alpha»} \P{«Alpha»} \R \X \n \r \t \f \v \e \a \0 \x«7F» \u{«1F600»}`,
  Classes: '[«abc»] [^«abc»] [«a-z»] [«a-z»&&[^«aeiou»]]',
  Anchors: String.raw`\A \z \Z ^ $ \b \B \G \K`,
  Quantifiers: '? * + {«3»} {«2»,} {«2»,«5»} {,«5»} ?? *? +? ?+ *+ ++',
  Groups: '(«…») (?<«name»>«…») (?:«…») (?=«…») (?!«…») (?<=«…») (?<!«…») (?>«…») (?~«…») (?(«1»)«yes»|«no») (?#«…»)',
  References: String.raw`\1 \k<«name»> \g<«name»> \g<0>`,
  Options: '(?i:«…») (?m:«…») (?x:«…») (?-i:«…») (?i) (?a) (?u) (?d)',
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
  const note = noteOn(node, { source, encoding })?.phrase;
  let stop = 0;
  const snippet = template.replace(/«(.*?)»/g, (_, text: string) =>
    text === '…' ? `$${++stop}` : `\${${++stop}:${text}}`,
  );
  const continues = node.type === 'Lookaround' || (node.type === 'Group' && node.kind === 'absence');
  return {
    topic,
    syntax,
    help: plainText(help) + (continues ? ' …' : ''),
    note: note && plainText(note),
    snippet,
    worksInClass: IN_CLASS.includes(node.type),
  };
}

let entries: ReferenceEntry[] | undefined;

export function referenceEntries(): readonly ReferenceEntry[] {
  return (entries ??= [
    ...Object.entries(SYNTAX).flatMap(([topic, templates]) =>
      templates.split(' ').map((template) => entry(topic as Topic, template)),
    ),
    ...POSIX_NAMES.map((name) => entry('POSIX brackets', `[:${name}:]`)),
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
