import { BUNDLED_RUBY } from '../engine/version.js';
import { Prism, UnreadableCode } from '../source/prism/prism.js';
import type { PrismOutput } from '../source/prism/tree-reader.js';
import { RegexParser } from '../source/regex.js';
import { RubyFile, type FileOptions } from '../source/ruby-file.js';

export type { Span } from '../engine/ast.js';
export { UnreadableCode } from '../source/prism/prism.js';
export type { PrismOutput } from '../source/prism/tree-reader.js';
export type { Regex } from '../source/regex.js';

/** One version of a file, parsed. Every feature of the service takes one, and offsets into its text. */
export type RubyDocument = RubyFile;

export const LARGEST_FILE_MB = 5;

export function tooLargeMessage(size: number): string | undefined {
  if (size <= LARGEST_FILE_MB * 1e6) return undefined;
  return `The file is ${(size / 1e6).toFixed(1)} MB, and the limit is ${LARGEST_FILE_MB} MB.`;
}

export function languageOfPath(path: string): FileOptions['language'] {
  return /\.(erb|rhtml)$/i.test(path) ? 'erb' : 'ruby';
}

/** Makes documents. Keep one for as long as possible: it remembers the patterns that it has parsed. */
export class Analyzer {
  private readonly parser = new RegexParser();

  static async load(prismBinary: Uint8Array): Promise<Analyzer> {
    return new Analyzer(await Prism.load(prismBinary));
  }

  private constructor(private readonly prism: Prism) {}

  /** Throws `UnreadableCode` for text beyond the limits. */
  analyze(
    text: string,
    { language = 'ruby', ruby = BUNDLED_RUBY, path }: Partial<FileOptions> = {},
    known?: PrismOutput,
  ): RubyDocument {
    const refusal = tooLargeMessage(text.length);
    if (refusal) throw new UnreadableCode(refusal);
    return new RubyFile(text, { language, ruby, path }, this.prism, this.parser, known);
  }

  /** The first step of `analyze`, which another thread can take for it. */
  runPrism(text: string): PrismOutput {
    return this.prism.run(text);
  }
}
