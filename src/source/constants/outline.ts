import * as ruby from '@ruby/prism/src/nodes.js';
import { isAny, type RubyTree } from '../tree.js';
import { withoutWrappers } from '../wrappers.js';

/** The body of a class or module. */
export interface Scope {
  /** `singleton` stands for `class << self`. Undefined if the name is computed. */
  path: ConstantPath | 'singleton' | undefined;
  outer: Scope | undefined;
}

/** A constant as it is written. The names of `::A::B` are `''`, `A` and `B`. */
export interface ConstantPath {
  names: readonly string[];
  scope: Scope | undefined;
}

export interface Definition {
  /** Undefined where only the running code knows the owner, as with `const_set`. */
  path: ConstantPath | undefined;
  /** A `value` is assigned plainly in a body. An `uncertain` one under a condition, in a block, or with `||=`. */
  kind: 'module' | 'value' | 'uncertain';
  /** The place of its node in the tree. */
  order: number;
  /** Set if the value is just another constant. */
  alias?: ConstantPath;
}

/** A superclass, or a module that is mixed in. */
export interface Parent {
  kind: 'superclass' | 'include' | 'prepend';
  /** The class that gets it: a body, the top level (undefined), or the receiver of `A.include`. */
  child: Scope | ConstantPath | undefined;
  /** Undefined if it is computed, or comes only under a condition. */
  path: ConstantPath | undefined;
}

/** What a file says of constants, as plain data that outlives its tree. Both maps go by last name. */
export interface Outline {
  definitions: ReadonlyMap<string, readonly Definition[]>;
  parents: ReadonlyMap<string, readonly Parent[]>;
}

export type ConstantRead = ruby.ConstantReadNode | ruby.ConstantPathNode;

const BODIES = [ruby.ClassNode, ruby.ModuleNode, ruby.SingletonClassNode] as const;
const ASSIGNMENTS = [
  ruby.ConstantWriteNode,
  ruby.ConstantOrWriteNode,
  ruby.ConstantAndWriteNode,
  ruby.ConstantOperatorWriteNode,
  ruby.ConstantTargetNode,
  ruby.ConstantPathWriteNode,
  ruby.ConstantPathOrWriteNode,
  ruby.ConstantPathAndWriteNode,
  ruby.ConstantPathOperatorWriteNode,
  ruby.ConstantPathTargetNode,
] as const;
const TELLING_CALLS = new Set(['include', 'prepend', 'const_set', 'send', '__send__', 'public_send']);

/** Reads the constants of one tree. */
export class OutlineReader {
  private readonly scopes = new Map<ruby.Node, Scope>();
  private readonly definitions = new Map<string, Definition[]>();
  private readonly parents = new Map<string, Parent[]>();
  readonly outline: Outline = { definitions: this.definitions, parents: this.parents };

  constructor(private readonly tree: RubyTree) {
    for (const node of tree.all(ruby.ClassNode, ruby.ModuleNode)) this.readBody(node);
    for (const node of tree.all(...ASSIGNMENTS)) this.readAssignment(node);
    for (const node of tree.all(ruby.CallNode)) if (TELLING_CALLS.has(node.name)) this.readCall(node);
  }

  /** Undefined unless the expression is made of constants alone. */
  pathOf(node: ruby.Node | null | undefined): ConstantPath | undefined {
    const names = node && namesOf(node);
    return node && names ? { names, scope: this.scopeAround(node) } : undefined;
  }

  private scopeAround(node: ruby.Node): Scope | undefined {
    let body = this.tree.closest(node, ...BODIES);
    // The name and the superclass stand outside the body.
    while (body && !(body.body && this.tree.holds(body.body, node))) body = this.tree.closest(body, ...BODIES);
    return body && this.scopeOf(body);
  }

  private scopeOf(body: InstanceType<(typeof BODIES)[number]>): Scope {
    const scope = this.scopes.get(body) ?? {
      path: 'constantPath' in body ? this.pathOf(body.constantPath) : 'singleton',
      outer: this.scopeAround(body),
    };
    this.scopes.set(body, scope);
    return scope;
  }

  private readBody(node: ruby.ClassNode | ruby.ModuleNode): void {
    const path = this.pathOf(node.constantPath);
    add(this.definitions, node.name, { path, kind: 'module', order: this.tree.orderOf(node) });
    if ('superclass' in node && node.superclass && !isPlainBase(this.tree.textOf(node.superclass)))
      add(this.parents, node.name, {
        kind: 'superclass',
        child: this.scopeOf(node),
        path: this.pathOf(node.superclass),
      });
  }

  private readAssignment(node: InstanceType<(typeof ASSIGNMENTS)[number]>): void {
    const target = 'target' in node ? node.target : node;
    const name = target.name ?? '';
    const path = 'parent' in target ? this.pathOf(target) : { names: [name], scope: this.scopeAround(node) };
    const isPlain = isAny(node, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode) && this.isInBody(node);
    const value = isPlain ? withoutWrappers(node.value) : undefined;
    const order = this.tree.orderOf(node);
    add(this.definitions, name, { path, kind: isPlain ? 'value' : 'uncertain', order, alias: this.pathOf(value) });
    const isSubclass =
      value instanceof ruby.CallNode && value.name === 'new' && namesOf(value.receiver)?.at(-1) === 'Class';
    const [superclass] = isSubclass ? (value.arguments_?.arguments_ ?? []) : [];
    if (superclass && path) add(this.parents, name, { kind: 'superclass', child: path, path: this.pathOf(superclass) });
  }

  private readCall(call: ruby.CallNode): void {
    const args = [...(call.arguments_?.arguments_ ?? [])];
    const method = call.name.includes('send') ? literalOf(args.shift()) : call.name;
    const set = method === 'const_set' ? literalOf(args[0]) : undefined;
    if (set) add(this.definitions, set, { path: undefined, kind: 'uncertain', order: this.tree.orderOf(call) });
    if (method !== 'include' && method !== 'prepend') return;

    const isOnSelf = !call.receiver || call.receiver instanceof ruby.SelfNode;
    const child = isOnSelf ? this.scopeAround(call) : this.pathOf(call.receiver);
    // In a block or a method, `self` is some other object.
    const around = this.tree.closest(call, ruby.DefNode, ruby.BlockNode, ruby.LambdaNode, ...BODIES);
    if (isOnSelf ? around && !isAny(around, ...BODIES) : !child) return;
    const childPath = child && 'outer' in child ? child.path : child;
    const childName = child ? typeof childPath === 'object' && childPath.names.at(-1) : '';
    if (typeof childName !== 'string') return;
    // `include A, B` is `include B` and then `include A`.
    for (const mixin of args.toReversed())
      add(this.parents, childName, { kind: method, child, path: this.isInBody(call) ? this.pathOf(mixin) : undefined });
  }

  /** Whether the statement runs whenever its class or file does. */
  private isInBody(statement: ruby.Node): boolean {
    const statements = this.tree.parentOf(statement);
    return statements !== undefined && isAny(this.tree.parentOf(statements), ruby.ProgramNode, ...BODIES);
  }
}

function namesOf(node: ruby.Node | null): string[] | undefined {
  if (node instanceof ruby.ConstantReadNode) return [node.name];
  if (!isAny(node, ruby.ConstantPathNode, ruby.ConstantPathTargetNode)) return undefined;
  const before = node.parent ? namesOf(node.parent) : [''];
  return before && [...before, node.name ?? ''];
}

function literalOf(node: ruby.Node | undefined): string | undefined {
  return isAny(node, ruby.SymbolNode, ruby.StringNode) ? node.unescaped.value : undefined;
}

/** A computed superclass that brings no constants. */
function isPlainBase(code: string): boolean {
  return /^(::)?(Struct\.new|Data\.define)\b/.test(code);
}

function add<Item>(lists: Map<string, Item[]>, name: string, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}
