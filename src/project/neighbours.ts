import { STANDARD_LIBRARY } from '../source/constants/constants.js';
import type { FileOutline } from '../source/constants/lookup.js';
import type { Outline } from '../source/constants/outline.js';
import type { OtherFiles, ReaderOptions, RubyFile } from '../source/ruby-file.js';
import type { Dependencies } from './dependencies.js';
import type { NameIndex } from './name-index.js';
import type { Role } from './names.js';

/** What a project lends its files. Each function gives undefined for a file that cannot be read. */
export interface Library {
  index: NameIndex;
  dependencies: Dependencies;
  outline(location: string): Outline | undefined;
  open(location: string): RubyFile | undefined;
  /** The files that a file's mentions of a name get their values from. Undefined stands for one that is not known. */
  sourcesOf(location: string, name: string): readonly (string | undefined)[];
}

/** Answers one file's questions about the others. A file is parsed only when a name in it is wanted. */
export class Neighbours implements OtherFiles {
  constructor(
    private readonly asker: string,
    private readonly library: Library,
  ) {}

  declares(name: string): boolean {
    return this.assigns(name) || this.isIn('opened', name);
  }

  assigns(name: string): boolean {
    this.library.dependencies.note(this.asker, 'definition', name);
    return this.isIn('assigned', name);
  }

  mayHoldRegex(name: string): boolean {
    return this.library.index.filesGivingRegex(name).some((file) => file !== this.asker);
  }

  mayChange(name: string): boolean {
    this.library.dependencies.note(this.asker, 'definition', name);
    return this.isIn('changed', name);
  }

  mayCompute(name: string): boolean {
    return this.isIn('computed', name);
  }

  *defining(name: string, { opened, inside }: { opened: boolean; inside?: string }): Iterable<FileOutline> {
    yield* this.outlines('assigned', name, inside);
    if (opened) yield* this.outlines('opened', name, inside);
  }

  extending(name: string, inside?: string): Iterable<FileOutline> {
    return this.outlines('extended', name, inside);
  }

  readersOf(name: string, { owner, withDoubtful = false }: ReaderOptions = {}): RubyFile[] {
    const { asker, library } = this;
    const { index } = library;
    library.dependencies.note(asker, 'readers', name);
    const mentioning = index
      .filesWhere('mentioned', name)
      .filter((file) => file !== asker && file !== STANDARD_LIBRARY);
    const ways = owner && !withDoubtful && mentioning.length > 0 ? index.heirsOf(owner) : undefined;
    for (const way of ways ?? []) library.dependencies.note(asker, 'readers', way);
    return mentioning
      .filter((file) => !ways || index.namesIn(file)?.mentioned.some((each) => ways.has(each)))
      .filter((file) =>
        library.sourcesOf(file, name).some((source) => (source === undefined ? withDoubtful : source === asker)),
      )
      .toSorted()
      .flatMap((file) => library.open(file) ?? []);
  }

  open(location: string): RubyFile | undefined {
    return this.library.open(location);
  }

  private isIn(role: Role, name: string): boolean {
    return this.library.index.filesWhere(role, name).some((file) => file !== this.asker);
  }

  private *outlines(role: Role, name: string, inside: string | undefined): Iterable<FileOutline> {
    const { index, dependencies } = this.library;
    dependencies.note(this.asker, 'definition', name);
    for (const location of index.filesWhere(role, name)) {
      const declared = inside ? (index.namesIn(location)?.declared ?? []) : undefined;
      const outer = declared?.indexOf(inside ?? '') ?? 0;
      const mayBeInside = !declared || (outer >= 0 && outer < declared.lastIndexOf(name));
      const outline = location !== this.asker && mayBeInside ? this.library.outline(location) : undefined;
      if (outline) yield { location, outline };
    }
  }
}
