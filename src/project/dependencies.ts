import type { NameIndex } from './name-index.js';
import type { Names } from './names.js';
import { once } from './once.js';

/** A file can ask how a name is defined, or who reads it. */
export type Question = 'definition' | 'readers';

/** Remembers which files have asked about which names, to tell whom a change concerns. */
export class Dependencies {
  private readonly askers: Record<Question, Map<string, Set<string>>> = { definition: new Map(), readers: new Map() };

  constructor(private readonly index: NameIndex) {}

  note(file: string, question: Question, name: string): void {
    once(this.askers[question], name, () => new Set()).add(file);
  }

  /** The files whose findings may change with a file that has, or had, those names. */
  concernedBy(versions: readonly Names[]): Set<string> {
    const concerned = new Set<string>();
    const add = (files: Iterable<string> = []): void => {
      for (const file of files) concerned.add(file);
    };
    const passOn = ({ assigned, regex, alias, mentioned }: Names): void => {
      for (const name of assigned) add(this.askers.definition.get(name));
      for (const name of [...regex, ...alias]) add(this.index.filesWhere('mentioned', name));
      for (const name of mentioned) add(this.askers.readers.get(name));
    };
    for (const names of versions) {
      for (const name of [...names.opened, ...names.extended, ...names.changed, ...names.computed])
        add(this.askers.definition.get(name));
      passOn(names);
    }
    // A concerned file's own constants and uses may have changed with it.
    for (const file of concerned) {
      const names = this.index.namesIn(file);
      if (names) passOn(names);
    }
    return concerned;
  }
}
