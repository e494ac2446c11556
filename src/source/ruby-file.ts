// The types that refer to each other: a file, its neighbours, and the uses of its regexes.
import type { CallNode, Node } from '@ruby/prism/src/nodes.js';
import type { Span } from '../engine/ast.js';
import type { RubyVersion } from '../engine/version.js';
import type { Bindings } from './bindings.js';
import type { Declarations } from './constants/lookup.js';
import type { Memo } from './memo.js';
import type { Regex } from './regex.js';
import type { RubyTree } from './tree.js';
import type { Reach } from './uses/reaching.js';
import type { Evaluator } from './values/evaluator.js';

export type Language = 'ruby' | 'erb';

export interface FileOptions {
  language: Language;
  ruby: RubyVersion;
  /** From the project's root, with forward slashes. Absent for text that is in no file. */
  path?: string;
  /** What the project knows the file by. */
  location?: string;
  /** Absent where the file stands alone. */
  others?: OtherFiles;
}

export interface ReaderOptions {
  /** The last name of the constant's module, which spares parsing the files that have no way to it. */
  owner?: string;
  /** Adds the files in which it is not certain what the name means. */
  withDoubtful?: boolean;
}

/** The rest of the project, as one file sees it. It answers from the files' words, so a yes is only a maybe. */
export interface OtherFiles extends Declarations {
  assigns(name: string): boolean;
  mayHoldRegex(name: string): boolean;
  /** Whether another file changes a constant of that name in place, as with `<<`. */
  mayChange(name: string): boolean;
  /** The files that read a constant which this file sets. */
  readersOf(name: string, options?: ReaderOptions): RubyFile[];
  open(location: string): RubyFile | undefined;
}

/** The regexes of one file, and what its code does with them. Each is worked out when it is asked for. */
export interface RubyFile extends Readonly<FileOptions> {
  readonly text: string;
  readonly tree: RubyTree;
  readonly bindings: Bindings;
  readonly evaluator: Evaluator;
  /** The source encoding, by Ruby's name for it. */
  readonly encoding: string;
  /** Those that are written here, in the order of their starts. */
  readonly regexes: readonly Regex[];
  /** Those of other files that the code matches with. Their spans are in the file that `homeOf` gives. */
  readonly borrowedRegexes: readonly Regex[];
  /** The places outside patterns that name a group, such as `$1` and `m[:year]`. */
  readonly groupUses: readonly GroupUse[];
  readonly memo: Memo<RubyFile>;

  /** The file as it would be with other text. */
  withText(text: string): RubyFile;
  /** The innermost regex that the character at `offset` is part of. */
  regexAt(offset: number): Regex | undefined;
  regexMadeBy(node: Node): Regex | undefined;
  /** The file in which a regex is written. */
  homeOf(regex: Regex): RubyFile;
  /** The regexes of which an expression is certain to give one, such as those of a list that a block goes through. */
  regexesGivenBy(expression: Node): readonly Regex[];
  /**
   * What the code does with a regex, directly or through the variables that hold it. For one of this file that is
   * the whole project's code, which may take parsing other files. For a borrowed one it is this file's.
   */
  usesOf(regex: Regex): readonly RegexUse[];
}

/** One thing that the code does with a regex. `node` is the expression that gives the regex there, in `file`. */
export type RegexUse = { file: RubyFile; node: Node } & (
  | { kind: 'receiver'; call: CallNode }
  | { kind: 'argument'; call: CallNode; index: number }
  /** A `when` or `in` clause, or a bare condition that matches `$_`. */
  | { kind: 'case' }
  /** Interpolated, or given to `Regexp.union` or `Regexp.new`. */
  | { kind: 'embedded' }
  /** Anything else, such as being returned, or stored where it cannot be followed. */
  | { kind: 'other' }
);

/** The regexes that a match can have come from. */
export interface MatchSource extends Reach<Regex> {
  /** True if it is certain to be one of them. */
  complete: boolean;
}

/** A place outside a pattern that names one of its groups. */
export interface GroupUse {
  /** `$1`; `m[:name]` and its kin; a local that `=~` sets; `\1` or `\k<name>` in a replacement. */
  kind: 'global' | 'argument' | 'local' | 'replacement';
  key: string | number;
  /** The name or number alone. */
  span: Span;
  /** With the `$`, `:`, quotes or `\k<>` around it. */
  whole: Span;
  node: Node;
  source: MatchSource;
}
