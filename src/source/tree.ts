import type { ParseResult } from '@ruby/prism/src/deserialize.js';
import { ParenthesesNode, StatementsNode, type Location, type Node } from '@ruby/prism/src/nodes.js';
import type { Span } from '../engine/ast.js';

export type NodeClass<Kind extends Node = Node> = abstract new (...args: never[]) => Kind;

export function isAny<Classes extends readonly NodeClass[]>(
  node: Node | null | undefined,
  ...classes: Classes
): node is InstanceType<Classes[number]> {
  return classes.some((each) => node instanceof each);
}

/** Prism's tree, with parents, evaluation order, and offsets in UTF-16 units instead of bytes. */
export class RubyTree {
  /** Every node. A parent comes before its children, and those in the order that Ruby runs them. */
  readonly nodes: Node[] = [];
  private readonly parents: (Node | undefined)[] = [];
  private readonly order: number[] = [];
  private lastDescendants: number[] | undefined;
  private readonly byClass = new Map<unknown, Node[]>();
  private readonly unitsBefore: Uint32Array | undefined;

  constructor(
    readonly text: string,
    readonly result: ParseResult,
  ) {
    this.unitsBefore = /[^\0-\x7f]/.test(text) ? countUnits(text) : undefined;
    // Prism's Visitor and compactChildNodes skip some lists of children; childNodes does not.
    const pending: Node[] = [result.value];
    for (let node = pending.pop(); node; node = pending.pop()) {
      this.order[node.nodeID] = this.nodes.push(node) - 1;
      const alike = this.byClass.get(node.constructor);
      if (alike) alike.push(node);
      else this.byClass.set(node.constructor, [node]);
      const children = node.childNodes();
      for (let index = children.length - 1; index >= 0; index--) {
        const child = children[index];
        if (!child) continue;
        this.parents[child.nodeID] = node;
        pending.push(child);
      }
    }
  }

  /** The nodes of the given classes, in the order of `nodes`. */
  all<Classes extends readonly NodeClass[]>(...classes: Classes): InstanceType<Classes[number]>[] {
    const found = classes.flatMap((each) => this.byClass.get(each) ?? []);
    if (classes.length > 1) found.sort((a, b) => this.orderOf(a) - this.orderOf(b));
    return found as InstanceType<Classes[number]>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.parents[node.nodeID];
  }

  /** The node's parent, its parent, and so on. */
  *ancestorsOf(node: Node): Generator<Node> {
    for (let next = this.parentOf(node); next; next = this.parentOf(next)) yield next;
  }

  closest<Classes extends readonly NodeClass[]>(
    node: Node,
    ...classes: Classes
  ): InstanceType<Classes[number]> | undefined {
    for (const ancestor of this.ancestorsOf(node)) if (isAny(ancestor, ...classes)) return ancestor;
    return undefined;
  }

  orderOf(node: Node): number {
    return this.order[node.nodeID] ?? 0;
  }

  /** The order of the last node inside `node`. */
  lastOrderIn(node: Node): number {
    if (!this.lastDescendants) {
      const last: number[] = (this.lastDescendants = []);
      for (const each of this.nodes.toReversed()) {
        const reach = (last[each.nodeID] ??= this.orderOf(each));
        const parent = this.parentOf(each);
        if (parent) last[parent.nodeID] ??= reach;
      }
    }
    return this.lastDescendants[node.nodeID] ?? 0;
  }

  /** Whether `inner` is `outer` or lies in it. */
  holds(outer: Node, inner: Node): boolean {
    return this.orderOf(outer) <= this.orderOf(inner) && this.orderOf(inner) <= this.lastOrderIn(outer);
  }

  spanOf(target: Node | Location): Span {
    const { startOffset, length } = 'location' in target ? target.location : target;
    return { start: this.toUnits(startOffset), end: this.toUnits(startOffset + length) };
  }

  textOf(target: Node | Location): string {
    const { start, end } = this.spanOf(target);
    return this.text.slice(start, end);
  }

  private toUnits(byteOffset: number): number {
    return Math.min(this.unitsBefore ? (this.unitsBefore[byteOffset] ?? Infinity) : byteOffset, this.text.length);
  }
}

function countUnits(text: string): Uint32Array {
  const bytes = new TextEncoder().encode(text);
  const counts = new Uint32Array(bytes.length + 1);
  for (let at = 0, units = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte < 0x80 || byte >= 0xc0) units += byte >= 0xf0 ? 2 : 1;
    counts[at + 1] = units;
  }
  return counts;
}

/** The one expression inside any parentheses. */
export function withoutParentheses(node: Node): Node {
  while (node instanceof ParenthesesNode && node.body instanceof StatementsNode && node.body.body.length === 1) {
    node = node.body.body[0] ?? node;
  }
  return node;
}
