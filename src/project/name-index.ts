import { ROLES, type Names, type Role } from './names.js';

type Row = { name: string } & Partial<Record<Role, string[]>>;

/** Which files do what with each name. */
export class NameIndex {
  private readonly rows = new Map<string, Row>();
  private readonly byFile = new Map<string, Names>();

  namesIn(file: string): Names | undefined {
    return this.byFile.get(file);
  }

  filesWhere(role: Role, name: string): readonly string[] {
    return this.rows.get(name)?.[role] ?? [];
  }

  /** The name of a module, and those through which its constants may be reached: its heirs, includers and aliases. */
  heirsOf(name: string): Set<string> {
    const heirs = new Set([name]);
    for (const heir of heirs) {
      for (const file of this.filesWhere('inherited', heir)) {
        const { extended = [], regex: aliases = [] } = this.namesIn(file) ?? {};
        for (const each of [...extended, ...aliases]) heirs.add(each);
      }
    }
    return heirs;
  }

  /** Undefined takes the file out. */
  set(file: string, names: Names | undefined): void {
    this.remove(file);
    if (!names) return;
    const kept = { ...names, declared: names.declared.map((name) => this.rowOf(name).name) };
    for (const role of ROLES) {
      kept[role] = names[role].map((name) => {
        const row = this.rowOf(name);
        (row[role] ??= []).push(file);
        return row.name;
      });
    }
    this.byFile.set(file, kept);
  }

  private remove(file: string): void {
    const names = this.byFile.get(file);
    if (!names) return;
    this.byFile.delete(file);
    for (const role of ROLES) {
      for (const name of names[role]) {
        const files = this.rows.get(name)?.[role];
        files?.splice(files.indexOf(file), 1);
      }
    }
    for (const name of names.mentioned) if (this.filesWhere('mentioned', name).length === 0) this.rows.delete(name);
  }

  private rowOf(name: string): Row {
    let row = this.rows.get(name);
    if (!row) {
      // A copy, since a slice of a file's text would keep all of it in memory.
      row = { name: Array.from(name).join('') };
      this.rows.set(row.name, row);
    }
    return row;
  }
}
