import type { Names, Role } from './names.js';
import { once } from './once.js';

/** Which files do what with each name. */
export class NameIndex {
  private readonly byFile = new Map<string, Names>();
  private readonly byName = new Map<Role, Map<string, string[]>>();
  private readonly copies = new Map<string, string>();
  private regexGivers: Map<string, string[]> | undefined;

  namesIn(file: string): Names | undefined {
    return this.byFile.get(file);
  }

  filesWhere(role: Role, name: string): readonly string[] {
    return once(this.byName, role, () => this.invert(role)).get(name) ?? [];
  }

  /** The files that may give that name a regex: their own, or through any number of aliases another constant's. */
  filesGivingRegex(name: string): readonly string[] {
    return (this.regexGivers ??= this.findRegexGivers()).get(name) ?? [];
  }

  /** The name of a module, and those through which its constants may be reached: its heirs, includers and aliases. */
  heirsOf(name: string): Set<string> {
    const heirs = new Set([name]);
    for (const heir of heirs) {
      for (const file of this.filesWhere('inherited', heir)) {
        const { extended = [], alias: aliases = [] } = this.namesIn(file) ?? {};
        for (const each of [...extended, ...aliases]) heirs.add(each);
      }
    }
    return heirs;
  }

  /** Undefined takes the file out. */
  set(file: string, names: Names | undefined): void {
    const [before, after] = [this.byFile.get(file), names && this.compact(names)];
    if (after) this.byFile.set(file, after);
    else this.byFile.delete(file);
    this.regexGivers = undefined;
    for (const [role, files] of this.byName) {
      for (const name of before?.[role] ?? []) {
        const others = files.get(name)?.filter((each) => each !== file) ?? [];
        if (others.length > 0) files.set(name, others);
        else files.delete(name);
      }
      for (const name of after?.[role] ?? []) once(files, name, () => []).push(file);
    }
  }

  private findRegexGivers(): Map<string, string[]> {
    const givers = this.invert('regex');
    // The loop also comes to the names that it adds.
    for (const name of givers.keys())
      for (const file of this.filesWhere('aliased', name))
        for (const alias of this.namesIn(file)?.alias ?? []) once(givers, alias, () => []).push(file);
    return givers;
  }

  /** Only when it is asked for, since a check of one file seldom needs every role. */
  private invert(role: Role): Map<string, string[]> {
    const files = new Map<string, string[]>();
    for (const [file, names] of this.byFile) {
      for (const name of names[role]) {
        const namesakes = files.get(name);
        if (namesakes) namesakes.push(file);
        else files.set(name, [file]);
      }
    }
    return files;
  }

  /** Each name is copied, since a slice of a file's text would keep all of it in memory. */
  private compact(names: Names): Names {
    const copy = (name: string): string => {
      const known = this.copies.get(name) ?? Array.from(name).join('');
      this.copies.set(known, known);
      return known;
    };
    return withMentions(['', ...names.mentioned].join(' '), {
      declared: names.declared.map(copy),
      assigned: names.assigned.map(copy),
      regex: names.regex.map(copy),
      alias: names.alias.map(copy),
      aliased: names.aliased.map(copy),
      changed: names.changed.map(copy),
      computed: names.computed.map(copy),
      opened: names.opened.map(copy),
      extended: names.extended.map(copy),
      inherited: names.inherited.map(copy),
    });
  }
}

/** The many mentions are kept as one string. */
function withMentions(mentions: string, others: Omit<Names, 'mentioned'>): Names {
  return {
    ...others,
    get mentioned() {
      return mentions.split(' ').slice(1);
    },
  };
}
