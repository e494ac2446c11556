import type { Analyzer } from '../source/analyzer.js';
import { OutlineReader, type Outline } from '../source/constants/outline.js';
import type { ReadCode } from '../source/read-code.js';
import type { FileOptions, Language, RubyFile } from '../source/ruby-file.js';
import { once } from './once.js';

/** In units of text. A tree takes some twenty times that in bytes. */
const MOST_KEPT_TEXT = 1_000_000;

interface Parse {
  text: string;
  language: Language;
  code: ReadCode;
}

/** Keeps what is costly to work out about a project's files: a few trees, and any number of outlines. */
export class FileCache {
  private readonly parses = new Map<string, Parse>();
  private readonly outlines = new Map<string, Outline>();
  private readonly files = new Map<string, RubyFile>();
  private keptText = 0;

  constructor(private readonly analyzer: Analyzer) {}

  known(key: string): RubyFile | undefined {
    return this.files.get(key);
  }

  /** Throws `UnreadableCode`. */
  analyze(key: string, text: string, options: FileOptions): RubyFile {
    const file = this.analyzer.analyze(text, options, this.parse(key, text, options.language));
    this.files.set(key, file);
    return file;
  }

  /** The tree is not kept for the outline's sake. Throws `UnreadableCode`. */
  outline(key: string, read: () => { text: string; language: Language }): Outline {
    return once(this.outlines, key, () => {
      const { text, language } = read();
      const known = this.parses.get(key);
      const { tree } = known?.text === text ? known.code : this.analyzer.read(text, language);
      return new OutlineReader(tree).outline;
    });
  }

  /** What was worked out from other files may rest on this one, so all of that goes. The other trees stay. */
  changed(key: string): void {
    this.outlines.delete(key);
    this.files.clear();
  }

  /**
   * Files refer to each other's regexes, so they can only go all at once, and never in the middle of a task.
   * The trees of the files that `isWanted` picks stay.
   */
  trim(isWanted: (key: string) => boolean, mostText = MOST_KEPT_TEXT): void {
    if (this.keptText <= mostText) return;
    this.files.clear();
    for (const key of this.parses.keys()) if (!isWanted(key)) this.parses.delete(key);
    this.keptText = 0;
  }

  private parse(key: string, text: string, language: Language): ReadCode {
    const known = this.parses.get(key);
    if (known?.text === text && known.language === language) return known.code;
    const code = this.analyzer.read(text, language);
    this.keptText += text.length - (known?.text.length ?? 0);
    this.parses.set(key, { text, language, code });
    return code;
  }
}
