import * as ruby from '@ruby/prism/src/nodes.js';
import { Constants } from './constants.js';
import { CLOSED_SCOPES, Locals, type Local } from './locals.js';
import { isAny, withoutParentheses, type RubyTree } from './tree.js';

export type Write = ruby.LocalVariableWriteNode | ruby.ConstantWriteNode | ruby.ConstantPathWriteNode;

/** A constant or local that is assigned just once. */
export interface Binding {
  write: Write;
  name: string;
}

const MUTATOR =
  /!$|^(<<|\[\]=|concat|replace|insert|prepend|clear|push|append|unshift|pop|shift|fill|delete.*|keep_if|force_encoding|setbyte|bytesplice|send|tap)$/;

/** Tells which assignment a variable is certain to have its value from. */
export class Bindings {
  private locals: Locals | undefined;
  private constantIndex: Constants | undefined;
  private readonly mutated = new Map<Write, boolean>();
  private constantReads: Map<string, (ruby.ConstantReadNode | ruby.ConstantPathNode)[]> | undefined;

  constructor(private readonly tree: RubyTree) {}

  localOf(mention: ruby.Node): Local | undefined {
    return (this.locals ??= new Locals(this.tree)).of(mention);
  }

  private get constants(): Constants {
    return (this.constantIndex ??= new Constants(this.tree));
  }

  /** Whether the file gives the name a meaning of its own, inside some module. */
  isShadowed(read: ruby.ConstantReadNode): boolean {
    const found = this.constants.definitionsOf(read);
    return found !== undefined && found.path !== `::${read.name}`;
  }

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
    const [write, another] = this.constants.definitionsOf(read)?.nodes ?? [];
    if (another || !isAny(write, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode) || tree.holds(write, read))
      return undefined;
    const body = tree.parentOf(write);
    return body && isAny(tree.parentOf(body), ...CLOSED_SCOPES) ? { write, name: read.name ?? '' } : undefined;
  }

  /** Every mention that reads the variable which `write` sets, whether or not it is bound to that write. */
  readsOf(write: Write): ruby.Node[] {
    if (write instanceof ruby.LocalVariableWriteNode) return this.localOf(write)?.reads ?? [];
    if (!this.constantReads) {
      this.constantReads = new Map();
      for (const read of this.tree.all(ruby.ConstantReadNode, ruby.ConstantPathNode)) {
        const namesakes = this.constantReads.get(read.name ?? '');
        if (namesakes) namesakes.push(read);
        else this.constantReads.set(read.name ?? '', [read]);
      }
    }
    const name = ('target' in write ? write.target.name : write.name) ?? '';
    const reads = this.constantReads.get(name) ?? [];
    return reads.filter(
      (read) => !this.tree.holds(write, read) && (this.constants.definitionsOf(read)?.nodes.includes(write) ?? true),
    );
  }

  /** Whether the string or array in a variable could be changed in place. */
  mayBeMutated({ write }: Binding): boolean {
    const value = withoutParentheses(write.value);
    if (value instanceof ruby.CallNode && value.name === 'freeze') return false;
    const known = this.mutated.get(write) ?? this.readsOf(write).some((read) => this.mayMutate(read));
    this.mutated.set(write, known);
    return known;
  }

  private mayMutate(read: ruby.Node): boolean {
    const parent = this.tree.parentOf(read);
    if (parent instanceof ruby.CallNode) return MUTATOR.test(parent.name);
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
