import * as ruby from '@ruby/prism/src/nodes.js';
import { isAny, type RubyTree } from '../tree.js';
import { ConstantLookup, type Declarations } from './lookup.js';
import { OutlineReader, type ConstantRead, type Outline } from './outline.js';

export type ConstantWrite = ruby.ConstantWriteNode | ruby.ConstantPathWriteNode;

/** The one assignment that a constant is certain to have its value from. */
export interface ConstantSource {
  /** Undefined for this file. */
  location: string | undefined;
  /** The place of the assignment in that file's tree. */
  order: number;
}

/** The standard library stands in the project as one more file, at this location. */
export const STANDARD_LIBRARY = 'ruby:standard-library';

export function nameOfWrite(write: ConstantWrite): string {
  return ('target' in write ? write.target.name : write.name) ?? '';
}

/** Ties the constants in one file's tree to their assignments, there or in other files. */
export class Constants {
  private readonly reader: OutlineReader;
  private readonly lookup: ConstantLookup;
  private readonly fullNames = new Map<ruby.Node, string | undefined>();
  private readsByName: Map<string, ConstantRead[]> | undefined;

  constructor(
    private readonly tree: RubyTree,
    private readonly others: Declarations | undefined,
  ) {
    this.reader = new OutlineReader(tree);
    this.lookup = new ConstantLookup(this.reader.outline, others);
  }

  get outline(): Outline {
    return this.reader.outline;
  }

  /** Such as `::A::B`. Undefined if it is not certain. */
  fullNameOf(read: ConstantRead): string | undefined {
    if (!this.fullNames.has(read)) {
      const path = this.reader.pathOf(read);
      this.fullNames.set(read, path && this.lookup.fullNameOf(path));
    }
    return this.fullNames.get(read);
  }

  fullNameSetBy(write: ConstantWrite): string | undefined {
    const order = this.tree.orderOf(write);
    const definition = this.outline.definitions.get(nameOfWrite(write))?.find((each) => each.order === order);
    return definition && this.lookup.fullNameDefinedBy(definition);
  }

  isOnlyAssignment(write: ConstantWrite): boolean {
    const fullName = this.fullNameSetBy(write);
    const all = fullName === undefined ? [] : this.lookup.assignmentsTo(fullName);
    return all.filter(({ location }) => location !== STANDARD_LIBRARY).length === 1;
  }

  sourceOf(read: ConstantRead): ConstantSource | undefined {
    const fullName = this.fullNameOf(read);
    if (fullName === undefined || this.others?.mayCompute(read.name ?? '')) return undefined;
    // Two files that set one constant are seldom loaded together, as with two scripts, and each then means its own.
    const own = this.lookup.ownAssignmentsTo(fullName);
    const all = own.length > 0 ? own : this.lookup.assignmentsTo(fullName);
    const inProject = all.filter(({ location }) => location !== STANDARD_LIBRARY);
    const [only, another] = inProject.length > 0 ? inProject : all;
    if (only?.kind !== 'value' || another) return undefined;
    return only.location || this.hasRun(only.order, read) ? only : undefined;
  }

  /** Whether a mention may mean the constant of that full name. One that is found nowhere may mean any namesake. */
  mayMean(read: ConstantRead, fullName: string | undefined): boolean {
    const meant = this.fullNameOf(read);
    return !meant || !fullName || meant === fullName || !this.lookup.isDefined(meant);
  }

  /** The mentions of a name, less those that define it. */
  readsOf(name: string): readonly ConstantRead[] {
    return this.reads.get(name) ?? [];
  }

  get reads(): ReadonlyMap<string, readonly ConstantRead[]> {
    if (this.readsByName) return this.readsByName;
    this.readsByName = new Map();
    for (const read of this.tree.all(ruby.ConstantReadNode, ruby.ConstantPathNode)) {
      const parent = this.tree.parentOf(read);
      if (
        parent &&
        (('target' in parent && parent.target === read) || ('constantPath' in parent && parent.constantPath === read))
      )
        continue;
      const namesakes = this.readsByName.get(read.name ?? '');
      if (namesakes) namesakes.push(read);
      else this.readsByName.set(read.name ?? '', [read]);
    }
    return this.readsByName;
  }

  /** A body that reads a constant before it is set gets an outer one. A method or block runs later. */
  private hasRun(order: number, read: ConstantRead): boolean {
    const { tree } = this;
    const write = tree.nodes[order];
    if (!isAny(write, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode) || tree.holds(write, read)) return false;
    return (
      order < tree.orderOf(read) || tree.closest(read, ruby.DefNode, ruby.BlockNode, ruby.LambdaNode) !== undefined
    );
  }
}
