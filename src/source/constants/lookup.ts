import type { ConstantPath, Definition, Outline, Parent, Scope } from './outline.js';

/** An outline and its file, which is undefined for the file that asks. */
export interface FileOutline {
  location: string | undefined;
  outline: Outline;
}

/** What a file needs to know of the other files' constants. Each answer may hold more files than it must. */
export interface Declarations {
  /** False if no other file can assign or open a constant of that name. */
  declares(name: string): boolean;
  /** Whether another file may set a constant of that name on an owner that only the running code knows. */
  mayCompute(name: string): boolean;
  /** The files that assign a constant of that name, or with `opened` also those that open it as a module. */
  defining(name: string, options: { opened: boolean; inside?: string }): Iterable<FileOutline>;
  /** The files that give a class of that name a superclass or a mixin. */
  extending(name: string, inside?: string): Iterable<FileOutline>;
}

export interface Assignment extends Definition {
  location: string | undefined;
}

interface Ancestry {
  /** In the order of lookup, starting with the class itself. Undefined stands for one that is computed. */
  names: (string | undefined)[];
  /** False where the order rests on which file loads first, or on the finer points of `prepend` and repeats. */
  isInOrder: boolean;
}

const UNCERTAIN = Symbol('uncertain');
const SINGLETON = '<singleton>';

/**
 * Ruby's lookup of constants, as one file sees it. A full name is such as `::A::B`, and the top level's is empty.
 * An ancestor from a gem is taken to have none of the project's names.
 */
export class ConstantLookup {
  private readonly own: FileOutline;
  private readonly scopeNames = new Map<Scope, string | undefined>();
  private readonly ancestries = new Map<string, Ancestry>();
  private readonly members = new Map<string, boolean>();
  private readonly assignments = new Map<string, Assignment[]>();
  private readonly underWay = new Set<object>();

  constructor(
    outline: Outline,
    private readonly others: Declarations | undefined,
  ) {
    this.own = { location: undefined, outline };
  }

  /** What a mention means, whether or not the project defines it. Undefined if that is not certain. */
  fullNameOf({ names, scope }: ConstantPath, except?: string): string | undefined {
    let fullName: string | undefined;
    for (const [index, name] of names.entries()) {
      if (index === 0) fullName = name && this.findBare(name, scope, except);
      else fullName = fullName === undefined ? undefined : this.findMember(this.moduleAt(fullName), name);
    }
    return fullName;
  }

  /** Undefined if the owner is not known. */
  fullNameDefinedBy({ path }: Definition): string | undefined {
    return path && this.nameMadeBy(path);
  }

  /** The assignments in this file that may give a constant its value. */
  ownAssignmentsTo(fullName: string): Assignment[] {
    return this.assignmentsIn([this.own], lastOf(fullName)).filter(
      (each) => !each.path || this.fullNameDefinedBy(each) === fullName,
    );
  }

  /** The same in the whole project. */
  assignmentsTo(fullName: string): Assignment[] {
    const known = this.assignments.get(fullName);
    if (known) return known;
    this.assignments.set(fullName, []);
    const name = lastOf(fullName);
    const files = this.others?.defining(name, { opened: false, inside: lastOf(ownerOf(fullName)) }) ?? [];
    const found = [
      ...this.ownAssignmentsTo(fullName),
      ...this.assignmentsIn(files, name).filter((each) => this.fullNameDefinedBy(each) === fullName),
    ];
    this.assignments.set(fullName, found);
    return found;
  }

  isDefined(fullName: string): boolean {
    const name = lastOf(fullName);
    return this.isDeclared(name) && this.has(ownerOf(fullName), name);
  }

  private assignmentsIn(files: Iterable<FileOutline>, name: string): Assignment[] {
    return [...files].flatMap(({ location, outline }) =>
      (outline.definitions.get(name) ?? [])
        .filter(({ kind }) => kind !== 'module')
        .map((each) => ({ ...each, location })),
    );
  }

  private assignmentsNamed(name: string): Assignment[] {
    return this.assignmentsIn([this.own, ...(this.others?.defining(name, { opened: false }) ?? [])], name);
  }

  private isDeclared(name: string): boolean {
    return this.own.outline.definitions.has(name) || (this.others?.declares(name) ?? false);
  }

  private findBare(name: string, scope: Scope | undefined, except: string | undefined): string | undefined {
    const atTop = `::${name}`;
    if (!this.isDeclared(name)) return atTop;
    let innermost: string | undefined;
    for (let each = scope; each; each = each.outer) {
      const owner = this.nameOfScope(each);
      if (owner === undefined) return undefined;
      if (`${owner}::${name}` !== except && this.has(owner, name)) return `${owner}::${name}`;
      innermost ??= owner;
    }
    const inherited = innermost ? this.findInherited(innermost, name, except) : undefined;
    if (inherited) return inherited === UNCERTAIN ? undefined : inherited;
    const mixedIn = this.findInherited('', name, except);
    if (!mixedIn || this.has('', name)) return atTop;
    return mixedIn === UNCERTAIN ? undefined : mixedIn;
  }

  private findMember(owner: string, name: string): string | undefined {
    const direct = `${owner}::${name}`;
    if (!owner || !this.isDeclared(name) || this.has(owner, name)) return direct;
    const inherited = this.findInherited(owner, name);
    return inherited === UNCERTAIN ? undefined : (inherited ?? direct);
  }

  private findInherited(child: string, name: string, except?: string): string | typeof UNCERTAIN | undefined {
    const { names, isInOrder } = this.ancestryOf(child);
    const hits = names
      .slice(1)
      .filter((owner) => owner === undefined || (`${owner}::${name}` !== except && this.has(owner, name)));
    const owners = hits.filter((owner) => owner !== undefined);
    if (!isInOrder && new Set(owners).size > 1) return UNCERTAIN;
    // A computed ancestor could be any module of the project.
    const mayBeHidden = isInOrder ? hits.length > 0 && hits[0] === undefined : hits.includes(undefined);
    if (mayBeHidden && this.assignmentsNamed(name).length > 1) return UNCERTAIN;
    return owners[0] === undefined ? undefined : `${owners[0]}::${name}`;
  }

  /** Whether the module itself defines the name. It stops at the first file that says so. */
  private has(owner: string, name: string): boolean {
    const fullName = `${owner}::${name}`;
    const known = this.members.get(fullName);
    if (known !== undefined) return known;
    const isIn = ({ outline }: FileOutline): boolean =>
      outline.definitions.get(name)?.some((each) => this.fullNameDefinedBy(each) === fullName) ?? false;
    let found = isIn(this.own);
    if (!found && !owner.endsWith(SINGLETON))
      for (const file of this.others?.defining(name, { opened: true, inside: lastOf(owner) }) ?? [])
        if ((found = isIn(file))) break;
    this.members.set(fullName, found);
    return found;
  }

  private nameOfScope(scope: Scope | undefined): string | undefined {
    if (!scope) return '';
    if (this.scopeNames.has(scope)) return this.scopeNames.get(scope);
    // A name whose lookup leads back to itself finds this entry.
    this.scopeNames.set(scope, undefined);
    const { path, outer } = scope;
    const made = path === 'singleton' ? `${this.nameOfScope(outer)}::${SINGLETON}` : path && this.nameMadeBy(path);
    const name = made === '::Object' ? '' : made;
    this.scopeNames.set(scope, name);
    return name;
  }

  /** A bare name is made in the innermost scope, whatever is visible from there. */
  private nameMadeBy({ names, scope }: ConstantPath): string | undefined {
    if (names.length === 1) {
      const owner = this.nameOfScope(scope);
      return owner === undefined ? undefined : `${owner}::${names[0]}`;
    }
    const owner = this.guarded(names, () => this.fullNameOf({ names: names.slice(0, -1), scope }));
    return owner === undefined ? undefined : `${this.moduleAt(owner)}::${names.at(-1)}`;
  }

  /** The module that a constant holds, through any aliases such as `P = Patterns`. */
  private moduleAt(fullName: string): string {
    if (fullName === '::Object' || !fullName) return '';
    const [only, another] = this.assignmentsTo(fullName);
    const alias = another ? undefined : only?.alias;
    const target = (): string | undefined => {
      const name = alias && this.fullNameOf(alias, fullName);
      return name && this.moduleAt(name);
    };
    return (alias && this.guarded(alias, target)) ?? fullName;
  }

  /** Undefined if the same work is under way already, as where names lead in a circle. */
  private guarded(key: object, work: () => string | undefined): string | undefined {
    if (this.underWay.has(key)) return undefined;
    this.underWay.add(key);
    const result = work();
    this.underWay.delete(key);
    return result;
  }

  private ancestryOf(fullName: string): Ancestry {
    const known = this.ancestries.get(fullName);
    if (known) return known;
    // Inside `class << self` Ruby looks in what the class extends, which is not followed, and not in its superclass.
    if (fullName.endsWith(SINGLETON)) return { names: [fullName, undefined], isInOrder: true };
    const ancestry: Ancestry = { names: [fullName], isInOrder: true };
    this.ancestries.set(fullName, { ...ancestry });

    const parents = this.parentsOf(fullName);
    const mixins = parents.filter(({ kind }) => kind !== 'superclass');
    const ancestriesOf = ({ kind, path }: Parent): Ancestry => {
      const name = path && this.fullNameOf(path, kind === 'superclass' ? fullName : undefined);
      return name === undefined ? { names: [undefined], isInOrder: true } : this.ancestryOf(this.moduleAt(name));
    };
    // A class that is reopened may name its superclass again.
    const superclasses = new Set(parents.filter(({ kind }) => kind === 'superclass').map(ancestriesOf));
    const above = [...mixins.toReversed().map(ancestriesOf), ...superclasses].filter(({ names }) => names[0] !== '');
    ancestry.names = [fullName, ...above.flatMap(({ names }) => names)];
    const distinct = [...new Set(ancestry.names)];
    ancestry.isInOrder =
      above.every(({ isInOrder }) => isInOrder) &&
      superclasses.size <= 1 &&
      distinct.length === ancestry.names.length &&
      mixins.every(({ kind, location }) => kind === 'include' && location === mixins[0]?.location);
    ancestry.names = distinct;
    this.ancestries.set(fullName, ancestry);
    return ancestry;
  }

  /** What a script mixes into the top level counts for that script alone. */
  private parentsOf(fullName: string): (Parent & Pick<FileOutline, 'location'>)[] {
    const name = lastOf(fullName);
    const inside = lastOf(ownerOf(fullName));
    return [this.own, ...((name && this.others?.extending(name, inside)) || [])].flatMap(({ location, outline }) =>
      (outline.parents.get(name) ?? [])
        .filter(
          ({ child }) => (child && 'names' in child ? this.fullNameOf(child) : this.nameOfScope(child)) === fullName,
        )
        .map((parent) => ({ ...parent, location })),
    );
  }
}

function lastOf(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf(':') + 1);
}

function ownerOf(fullName: string): string {
  return fullName.slice(0, Math.max(0, fullName.lastIndexOf('::')));
}
