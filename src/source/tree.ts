import type { ParseResult } from '@ruby/prism/src/deserialize.js';
import { ParenthesesNode, StatementsNode, type Location, type Node } from '@ruby/prism/src/nodes.js';
import type { Span } from '../engine/ast.js';
import { ByteOffsets } from './byte-offsets.js';

export type NodeClass<Kind extends Node = Node> = abstract new (...args: never[]) => Kind;

export function isAny<Classes extends readonly NodeClass[]>(
  node: Node | null | undefined,
  ...classes: Classes
): node is InstanceType<Classes[number]> {
  return (classes as readonly unknown[]).includes(node?.constructor);
}

/** Prism's tree, with parents, evaluation order, and offsets in UTF-16 units instead of bytes. */
export class RubyTree {
  /** Every node. A parent comes before its children, and those in the order that Ruby runs them. */
  readonly nodes: Node[] = [];
  /** For each place in `nodes`, the place of the parent. */
  private readonly parents: number[] = [];
  /** For each of Prism's node ids, the place in `nodes`. */
  private orders: Int32Array;
  private lastDescendants: Int32Array | undefined;
  private readonly ordersByClass = new Map<unknown, number[]>();
  private readonly offsets: ByteOffsets;

  constructor(
    readonly text: string,
    readonly result: ParseResult,
  ) {
    this.offsets = new ByteOffsets(text);
    this.orders = new Int32Array(result.value.nodeID + 1);
    const pending: Node[] = [result.value];
    const pendingParents = [-1];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const order = this.add(node, pendingParents.pop() ?? -1);
      // Prism's Visitor and compactChildNodes skip some lists of children; childNodes does not.
      const children = node.childNodes();
      for (let index = children.length - 1; index >= 0; index--) {
        const child = children[index];
        if (!child) continue;
        pending.push(child);
        pendingParents.push(order);
      }
    }
  }

  private add(node: Node, parent: number): number {
    const { nodeID, constructor } = node;
    const order = this.nodes.push(node) - 1;
    this.parents.push(parent);
    if (nodeID >= this.orders.length) {
      const grown = new Int32Array(nodeID * 2);
      grown.set(this.orders);
      this.orders = grown;
    }
    this.orders[nodeID] = order;
    const alike = this.ordersByClass.get(constructor);
    if (alike) alike.push(order);
    else this.ordersByClass.set(constructor, [order]);
    return order;
  }

  /** The nodes of the given classes, in order. */
  all<Classes extends readonly NodeClass[]>(...classes: Classes): InstanceType<Classes[number]>[] {
    const lists = classes.map((each) => this.ordersByClass.get(each) ?? []).filter(({ length }) => length > 0);
    const orders = lists.length > 1 ? ([] as number[]).concat(...lists).sort((a, b) => a - b) : (lists[0] ?? []);
    return orders.map((order) => this.nodes[order]) as InstanceType<Classes[number]>[];
  }

  parentOf(node: Node): Node | undefined {
    const parent = this.parents[this.orderOf(node)] ?? -1;
    return parent < 0 ? undefined : this.nodes[parent];
  }

  /** The node's parent, its parent, and so on. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let next = this.parentOf(node); next; next = this.parentOf(next)) ancestors.push(next);
    return ancestors;
  }

  closest<Classes extends readonly NodeClass[]>(
    node: Node,
    ...classes: Classes
  ): InstanceType<Classes[number]> | undefined {
    for (let at = this.parents[this.orderOf(node)] ?? -1; at >= 0; at = this.parents[at] ?? -1) {
      const ancestor = this.nodes[at];
      if ((classes as readonly unknown[]).includes(ancestor?.constructor))
        return ancestor as InstanceType<Classes[number]>;
    }
    return undefined;
  }

  orderOf(node: Node): number {
    return this.orders[node.nodeID] ?? 0;
  }

  /** The order of the last node inside `node`. */
  lastOrderIn(node: Node): number {
    if (!this.lastDescendants) {
      const last = (this.lastDescendants = new Int32Array(this.nodes.length));
      for (let order = last.length - 1; order > 0; order--) {
        const reach = (last[order] ||= order);
        last[this.parents[order] ?? 0] ||= reach;
      }
    }
    return this.lastDescendants[this.orderOf(node)] ?? 0;
  }

  /** Whether `inner` is `outer` or lies in it. */
  holds(outer: Node, inner: Node): boolean {
    return this.orderOf(outer) <= this.orderOf(inner) && this.orderOf(inner) <= this.lastOrderIn(outer);
  }

  spanOf(target: Node | Location): Span {
    const { startOffset, length } = 'location' in target ? target.location : target;
    return { start: this.offsets.toUnits(startOffset), end: this.offsets.toUnits(startOffset + length) };
  }

  textOf(target: Node | Location): string {
    const { start, end } = this.spanOf(target);
    return this.text.slice(start, end);
  }
}

/** The one expression inside any parentheses. */
export function withoutParentheses(node: Node): Node {
  while (node instanceof ParenthesesNode && node.body instanceof StatementsNode && node.body.body.length === 1) {
    node = node.body.body[0] ?? node;
  }
  return node;
}
