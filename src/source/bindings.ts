import * as ruby from '@ruby/prism/src/nodes.js';
import { Constants, nameOfWrite } from './constants/constants.js';
import type { Declarations } from './constants/lookup.js';
import { Locals, type Local } from './locals.js';
import { isAny, withoutParentheses, type RubyTree } from './tree.js';
import { wrappedArgument } from './wrappers.js';

export type Write = ruby.LocalVariableWriteNode | ruby.ConstantWriteNode | ruby.ConstantPathWriteNode;

/** A constant or local that is assigned just once. */
export interface Binding {
  write: Write;
  name: string;
}

/** Those that change a string or a list in place and have no `!` to say so. */
export const MUTATING_METHODS = `concat replace insert prepend clear push append unshift pop shift fill delete delete_at
  delete_if keep_if force_encoding setbyte bytesplice send tap`.split(/\s+/);

/** Tells which assignment a variable is certain to have its value from. */
export class Bindings {
  private locals: Locals | undefined;
  private constantIndex: Constants | undefined;
  private readonly mutated = new Map<Write, boolean>();

  constructor(
    private readonly tree: RubyTree,
    private readonly others: (Declarations & { mayChange(name: string): boolean }) | undefined,
  ) {}

  localOf(mention: ruby.Node): Local | undefined {
    return (this.locals ??= new Locals(this.tree)).of(mention);
  }

  get constants(): Constants {
    return (this.constantIndex ??= new Constants(this.tree, this.others));
  }

  /** Whether the project gives the name a meaning of its own, inside some module. */
  isShadowed(read: ruby.ConstantReadNode): boolean {
    return this.constants.fullNameOf(read) !== `::${read.name}`;
  }

  /** For a constant, only an assignment in this file. */
  bindingOf(read: ruby.Node): Binding | undefined {
    const { tree } = this;
    if (read instanceof ruby.LocalVariableReadNode) {
      const [write, another] = this.localOf(read)?.writes ?? [];
      if (another || !(write instanceof ruby.LocalVariableWriteNode)) return undefined;
      // Outside the statements that hold the assignment, it may not have run.
      const statements = tree.parentOf(write);
      const hasRun =
        statements instanceof ruby.StatementsNode &&
        tree.holds(statements, read) &&
        tree.lastOrderIn(write) < tree.orderOf(read);
      return hasRun ? { write, name: read.name } : undefined;
    }
    if (!isAny(read, ruby.ConstantReadNode, ruby.ConstantPathNode)) return undefined;
    const source = this.constants.outline.definitions.has(read.name ?? '') ? this.constants.sourceOf(read) : undefined;
    const write = source && !source.location ? tree.nodes[source.order] : undefined;
    return isAny(write, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode)
      ? { write, name: read.name ?? '' }
      : undefined;
  }

  /** Every mention in this file that may read the variable which `write` sets, whether or not it is bound to that write. */
  readsOf(write: Write): ruby.Node[] {
    if (write instanceof ruby.LocalVariableWriteNode) return this.localOf(write)?.reads ?? [];
    const { constants, tree } = this;
    const fullName = constants.fullNameSetBy(write);
    return constants
      .readsOf(nameOfWrite(write))
      .filter((read) => !tree.holds(write, read) && constants.mayMean(read, fullName));
  }

  isFrozen(write: Write): boolean {
    const value = withoutParentheses(wrappedArgument(withoutParentheses(write.value)) ?? write.value);
    return value instanceof ruby.CallNode && value.name === 'freeze';
  }

  /** Whether the string or array in a variable could be changed in place. */
  mayBeMutated({ write, name }: Binding): boolean {
    if (this.isFrozen(write)) return false;
    const known =
      this.mutated.get(write) ??
      (this.readsOf(write).some((read) => this.mayMutate(read)) ||
        (!(write instanceof ruby.LocalVariableWriteNode) && this.others?.mayChange(name) === true));
    this.mutated.set(write, known);
    return known;
  }

  private mayMutate(read: ruby.Node): boolean {
    const parent = this.tree.parentOf(read);
    if (parent instanceof ruby.CallNode)
      return /!$|^(<<|\[\]=)$/.test(parent.name) || MUTATING_METHODS.includes(parent.name);
    if (isAny(parent, ruby.IndexOperatorWriteNode, ruby.IndexOrWriteNode, ruby.IndexAndWriteNode, ruby.IndexTargetNode))
      return true;
    if (!(read instanceof ruby.LocalVariableReadNode)) return false;
    // Locals are often buffers, which another name or another method fills.
    const call = parent instanceof ruby.ArgumentsNode ? this.tree.parentOf(parent) : undefined;
    if (!(call instanceof ruby.CallNode)) return parent !== undefined && 'value' in parent;
    const isHarmless =
      /^(\W+|p|puts|print|match\??|include\?)$/.test(call.name) ||
      (call.receiver && /^(::)?Regexp$/.test(this.tree.textOf(call.receiver)));
    return !isHarmless;
  }
}
