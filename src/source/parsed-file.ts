import type { Node } from '@ruby/prism/src/nodes.js';
import { findEncoding, UTF_8 } from '../engine/encoding.js';
import type { RubyVersion } from '../engine/version.js';
import { Bindings } from './bindings.js';
import { declaredEncoding } from './magic-comment.js';
import { Memo } from './memo.js';
import type { ReadCode } from './read-code.js';
import type { Regex, RegexParser } from './regex.js';
import type { FileOptions, GroupUse, Language, OtherFiles, RegexUse, RubyFile } from './ruby-file.js';
import { findSites, unclosedSite } from './sites.js';
import type { RubyTree } from './tree.js';
import { findGroupUses } from './uses/group-uses.js';
import { findBorrowed, findHeld, type HeldRegex } from './uses/held-regexes.js';
import { findUses } from './uses/regex-uses.js';
import { Evaluator } from './values/evaluator.js';
import { foreignValue } from './values/foreign.js';

/** What all files share. */
export interface Readers {
  read(text: string, language: Language): ReadCode;
  patterns: RegexParser;
}

export class ParsedFile implements RubyFile {
  readonly tree: RubyTree;
  readonly bindings: Bindings;
  readonly evaluator: Evaluator;
  readonly ruby: RubyVersion;
  readonly language: Language;
  readonly path: string | undefined;
  readonly location: string | undefined;
  readonly others: OtherFiles | undefined;
  readonly encoding: string;
  readonly memo: Memo<RubyFile> = new Memo<RubyFile>(this);
  private readonly uses = new Map<Regex, RegexUse[]>();
  private readonly homes = new Map<Regex, RubyFile>();
  private found: { all: Regex[]; byNode: Map<Node | undefined, Regex> } | undefined;
  private borrowed: Regex[] | undefined;

  constructor(
    readonly text: string,
    private readonly code: ReadCode,
    { language, ruby, path, location, others }: FileOptions,
    private readonly readers: Readers,
  ) {
    const encoding = findEncoding(declaredEncoding(text) ?? '') ?? UTF_8;
    this.tree = code.tree;
    this.ruby = ruby;
    this.language = language;
    this.path = path;
    this.location = location;
    this.others = others;
    this.encoding = encoding.name;
    this.bindings = new Bindings(this.tree, others);
    this.evaluator = new Evaluator(this.tree, this.bindings, ruby, encoding === UTF_8, (read) =>
      foreignValue(this, read),
    );
  }

  get regexes(): readonly Regex[] {
    return this.findRegexes().all;
  }

  get borrowedRegexes(): readonly Regex[] {
    return (this.borrowed ??= [...new Set(this.noteHomes(findBorrowed(this)))]);
  }

  get groupUses(): readonly GroupUse[] {
    return this.memo.of(findGroupUses);
  }

  withText(text: string): RubyFile {
    return new ParsedFile(text, this.readers.read(text, this.language), this, this.readers);
  }

  regexAt(offset: number): Regex | undefined {
    // The text of a heredoc lies outside the call that takes it.
    const holds = ({ span, kind, pattern }: Regex): boolean =>
      (span.start <= offset && offset < span.end) ||
      (kind === 'constructor' &&
        pattern.pieces.some(({ via, origin }) => (via ?? origin).start <= offset && offset < (via ?? origin).end));
    return this.regexes.findLast(holds);
  }

  regexMadeBy(node: Node): Regex | undefined {
    return this.findRegexes().byNode.get(node);
  }

  homeOf(regex: Regex): RubyFile {
    return this.homes.get(regex) ?? this;
  }

  regexesGivenBy(expression: Node): readonly Regex[] {
    return this.noteHomes(findHeld(this, expression));
  }

  usesOf(regex: Regex): readonly RegexUse[] {
    const uses = this.uses.get(regex) ?? findUses(this, regex);
    this.uses.set(regex, uses);
    return uses;
  }

  private noteHomes(held: readonly HeldRegex[]): Regex[] {
    for (const { regex, home } of held) if (home !== this) this.homes.set(regex, home);
    return held.map(({ regex }) => regex);
  }

  private findRegexes(): NonNullable<ParsedFile['found']> {
    if (this.found) return this.found;
    const { tree, unclosed } = this.code;
    const all = findSites(tree, this.evaluator, this.bindings)
      .concat((unclosed && unclosedSite(this.text, unclosed)) ?? [])
      .sort((a, b) => a.span.start - b.span.start)
      .map((site) => this.readers.patterns.parse(site, this.ruby, this.encoding));
    return (this.found = { all, byNode: new Map(all.map((regex) => [regex.node, regex])) });
  }
}
