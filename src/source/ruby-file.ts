import type { Node } from '@ruby/prism/src/nodes.js';
import { findEncoding, UTF_8 } from '../engine/encoding.js';
import type { RubyVersion } from '../engine/version.js';
import { Bindings } from './bindings.js';
import { rubyInErb } from './erb.js';
import { declaredEncoding } from './magic-comment.js';
import { Memo } from './memo.js';
import type { Prism } from './prism/prism.js';
import type { PrismOutput } from './prism/tree-reader.js';
import { readCode } from './read-code.js';
import type { Regex, RegexParser } from './regex.js';
import { findSites, unclosedSite } from './sites.js';
import type { RubyTree } from './tree.js';
import { findGroupUses, type GroupUse } from './uses/group-uses.js';
import { Matches } from './uses/matches.js';
import { findUses, type RegexUse } from './uses/regex-uses.js';
import { Evaluator } from './values/evaluator.js';

export interface FileOptions {
  language: 'ruby' | 'erb';
  ruby: RubyVersion;
  /** From the project's root, with forward slashes. Absent for text that is in no file. */
  path?: string;
}

/** The regexes of one file, and what its code does with them. The latter is worked out when asked for. */
export class RubyFile {
  readonly tree: RubyTree;
  readonly bindings: Bindings;
  readonly evaluator: Evaluator;
  readonly ruby: RubyVersion;
  readonly language: FileOptions['language'];
  readonly path: string | undefined;
  /** The source encoding, by Ruby's name for it. */
  readonly encoding: string;
  /** In the order of their starts. */
  readonly regexes: readonly Regex[];
  readonly memo = new Memo<RubyFile>(this);
  private readonly uses = new Map<Regex, RegexUse[]>();
  private readonly regexesByNode: Map<Node | undefined, Regex>;
  private knownMatches: Matches | undefined;

  constructor(
    readonly text: string,
    { language, ruby, path }: FileOptions,
    private readonly prism: Prism,
    private readonly parser: RegexParser,
    known?: PrismOutput,
  ) {
    const code = language === 'erb' ? rubyInErb(text) : text;
    const { tree, unclosed } = readCode(prism, code, known);
    const encoding = findEncoding(declaredEncoding(text) ?? '') ?? UTF_8;
    this.tree = tree;
    this.ruby = ruby;
    this.language = language;
    this.path = path;
    this.encoding = encoding.name;
    this.bindings = new Bindings(tree);
    this.evaluator = new Evaluator(tree, this.bindings, ruby, encoding === UTF_8);
    const sites = findSites(tree, this.evaluator).concat((unclosed && unclosedSite(code, unclosed)) ?? []);
    this.regexes = sites
      .sort((a, b) => a.span.start - b.span.start)
      .map((site) => parser.parse(site, ruby, encoding.name));
    this.regexesByNode = new Map(this.regexes.map((regex) => [regex.node, regex]));
  }

  /** The file as it would be with other text. */
  withText(text: string): RubyFile {
    return new RubyFile(text, this, this.prism, this.parser);
  }

  /** The innermost regex that the character at `offset` is part of. */
  regexAt(offset: number): Regex | undefined {
    // The text of a heredoc lies outside the call that takes it.
    const holds = ({ span, kind, pattern }: Regex): boolean =>
      (span.start <= offset && offset < span.end) ||
      (kind === 'constructor' &&
        pattern.pieces.some(({ via, origin }) => (via ?? origin).start <= offset && offset < (via ?? origin).end));
    return this.regexes.findLast(holds);
  }

  regexMadeBy(node: Node): Regex | undefined {
    return this.regexesByNode.get(node);
  }

  /** What the code does with a regex, directly or through the variables that hold it. */
  usesOf(regex: Regex): readonly RegexUse[] {
    const uses = this.uses.get(regex) ?? findUses(this, regex);
    this.uses.set(regex, uses);
    return uses;
  }

  get matches(): Matches {
    return (this.knownMatches ??= new Matches(this));
  }

  /** The places outside patterns that name a group, such as `$1` and `m[:year]`. */
  get groupUses(): readonly GroupUse[] {
    return this.memo.of(findGroupUses);
  }
}
