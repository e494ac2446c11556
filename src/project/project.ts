import type { RubyVersion } from '../engine/version.js';
import type { Analyzer } from '../source/analyzer.js';
import { STANDARD_LIBRARY } from '../source/constants/constants.js';
import { UnreadableCode } from '../source/prism/prism.js';
import type { PrismOutput } from '../source/prism/tree-reader.js';
import type { FileOptions, Language, RubyFile } from '../source/ruby-file.js';
import { decodeSource } from './decode.js';
import { Dependencies } from './dependencies.js';
import { FileCache } from './file-cache.js';
import { languageOfPath } from './file-names.js';
import type { FileSystem } from './file-system.js';
import { isWithin, pathFrom } from './locations.js';
import { NameIndex } from './name-index.js';
import { scanNames, type Names } from './names.js';
import { Neighbours, type Library } from './neighbours.js';
import { once } from './once.js';
import { BUNDLED_RUBY } from './ruby-version.js';
import { standardLibraryCode } from './standard-library.js';

/** A file as it is at one moment. */
export interface Source {
  location: string;
  text: string;
  language: Language;
  ruby: RubyVersion;
}

/** The files that share their constants, and what each knows of the others. */
export class Project {
  /** Until then each file stands alone. */
  isIndexed = false;
  private readonly index = new NameIndex();
  private readonly dependencies = new Dependencies(this.index);
  private readonly cache: FileCache;
  /** The files on disk that count. A text is kept only where it cannot be read again at once. */
  private readonly saved = new Map<string, { ruby: RubyVersion; text?: string }>();
  /** The editor's texts, which stand in for the saved ones. */
  private readonly edited = new Map<string, Source>();
  private readonly sources = new Map<string, (string | undefined)[]>();

  constructor(
    readonly root: string,
    private readonly analyzer: Analyzer,
    private readonly fileSystem: FileSystem,
  ) {
    this.cache = new FileCache(analyzer);
  }

  get members(): string[] {
    return [...this.saved.keys()];
  }

  has(location: string): boolean {
    return this.saved.has(location);
  }

  /** From the root. Undefined for what lies outside. */
  pathOf(location: string): string | undefined {
    return isWithin(location, this.root) ? pathFrom(this.root, location) : undefined;
  }

  /** Takes in a file as it is saved, or with no text lets it go. Gives the names that it had and has. */
  setSaved(location: string, file: Pick<Source, 'text' | 'ruby'> | undefined): Names[] {
    if (file) this.saved.set(location, { ruby: file.ruby, text: this.fileSystem.readNow ? undefined : file.text });
    else this.saved.delete(location);
    return this.reindex(location, file && (this.edited.get(location) ?? file).text);
  }

  /** Has the editor's text stand in for a file, or with none goes back to the saved one. */
  setEdited(location: string, source: Source | undefined): Names[] {
    if (source) this.edited.set(location, source);
    else this.edited.delete(location);
    // A file that is ignored or excluded sees the project, but the project does not see it.
    return this.reindex(
      location,
      this.has(location) ? readable(() => this.sourceAt(location, BUNDLED_RUBY))?.text : undefined,
    );
  }

  finishIndex(): void {
    this.reindex(STANDARD_LIBRARY, standardLibraryCode());
    this.isIndexed = true;
  }

  concernedBy(names: readonly Names[]): Set<string> {
    return this.dependencies.concernedBy(names);
  }

  /** The analysis of a file, which is kept until something changes. Throws `UnreadableCode`. */
  analyze(source: Source): RubyFile {
    this.trim();
    const known = this.cache.known(source.location);
    const isCurrent = known?.text === source.text && known.ruby === source.ruby && known.language === source.language;
    if (known && !isCurrent) this.reindex(source.location, this.has(source.location) ? source.text : undefined);
    return isCurrent ? known : this.cache.analyze(source.location, source.text, this.optionsFor(source));
  }

  /** For a file that is looked at once, whose analysis is not kept. */
  analyzeOnce(source: Source, known?: PrismOutput): RubyFile {
    this.trim();
    const { location, text, language } = source;
    const cached = this.cache.known(location);
    if (cached?.text === text && cached.ruby === source.ruby) return cached;
    return this.analyzer.analyze(text, this.optionsFor(source), this.analyzer.read(text, language, known));
  }

  /** Lets go of every tree but those of the editor's texts. */
  rest(): void {
    this.trim(0);
  }

  private trim(mostText?: number): void {
    this.cache.trim((location) => this.edited.has(location), mostText);
  }

  private reindex(location: string, text: string | undefined): Names[] {
    const before = this.index.namesIn(location);
    this.index.set(location, text === undefined ? undefined : scanNames(text));
    this.cache.changed(location);
    this.sources.clear();
    return [before, this.index.namesIn(location)].filter((names) => names !== undefined);
  }

  private optionsFor({ location, language, ruby }: Source): FileOptions {
    const path = this.pathOf(location);
    const isAlone = !this.isIndexed || location === STANDARD_LIBRARY;
    return {
      language,
      ruby,
      path,
      location,
      others: isAlone ? undefined : new Neighbours(location, this.libraryFor(ruby)),
    };
  }

  /** The asker's version matters only for the standard library. */
  private libraryFor(ruby: RubyVersion): Library {
    return {
      index: this.index,
      dependencies: this.dependencies,
      outline: (location) =>
        readable(() => this.cache.outline(keyOf(location, ruby), () => this.sourceAt(location, ruby))),
      open: (location) => this.open(location, ruby),
      sourcesOf: (location, name) =>
        once(this.sources, `${name} ${location}`, () => sourcesIn(this.open(location, ruby), name)),
    };
  }

  private open(location: string, ruby: RubyVersion): RubyFile | undefined {
    const key = keyOf(location, ruby);
    return (
      this.cache.known(key) ??
      readable(() => {
        const source = this.sourceAt(location, ruby);
        return this.cache.analyze(key, source.text, this.optionsFor(source));
      })
    );
  }

  private sourceAt(location: string, askersRuby: RubyVersion): Source {
    const edited = this.edited.get(location);
    if (edited) return edited;
    if (location === STANDARD_LIBRARY)
      return { location, text: standardLibraryCode(askersRuby), language: 'ruby', ruby: askersRuby };
    const { ruby = askersRuby, text } = this.saved.get(location) ?? {};
    const bytes = text === undefined ? this.fileSystem.readNow?.(location) : undefined;
    return {
      location,
      text: bytes ? decodeSource(bytes).text : (text ?? ''),
      language: languageOfPath(location),
      ruby,
    };
  }
}

function keyOf(location: string, ruby: RubyVersion): string {
  return location === STANDARD_LIBRARY ? `${location} ${ruby}` : location;
}

function sourcesIn(file: RubyFile | undefined, name: string): (string | undefined)[] {
  const constants = file?.bindings.constants;
  const sources = constants?.readsOf(name).map((read) => constants.sourceOf(read)) ?? [];
  return [...new Set(sources.map((source) => source && (source.location ?? file?.location)))];
}

function readable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableCode) return undefined;
    throw error;
  }
}
