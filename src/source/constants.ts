import * as ruby from '@ruby/prism/src/nodes.js';
import { isAny, type RubyTree } from './tree.js';

const DEFINITIONS = [
  ruby.ConstantWriteNode,
  ruby.ConstantOrWriteNode,
  ruby.ConstantAndWriteNode,
  ruby.ConstantOperatorWriteNode,
  ruby.ConstantTargetNode,
  ruby.ConstantPathWriteNode,
  ruby.ConstantPathOrWriteNode,
  ruby.ConstantPathAndWriteNode,
  ruby.ConstantPathOperatorWriteNode,
  ruby.ClassNode,
  ruby.ModuleNode,
] as const;

export type ConstantRead = ruby.ConstantReadNode | ruby.ConstantPathNode;

/** The constants that a file defines, and which of them each mention means. */
export class Constants {
  private readonly definitions = new Map<string, ruby.Node[]>();
  /** How many constants of the file have each last name. */
  private readonly namesakes = new Map<string, number>();

  constructor(private readonly tree: RubyTree) {
    for (const node of tree.all(...DEFINITIONS)) {
      const written =
        'constantPath' in node
          ? tree.textOf(node.constantPath)
          : 'target' in node
            ? tree.textOf(node.target)
            : node.name;
      const path = join(this.namespacesAround(node)[0] ?? '', written);
      if (!this.definitions.has(path))
        this.namesakes.set(lastName(path), (this.namesakes.get(lastName(path)) ?? 0) + 1);
      this.definitions.set(path, [...(this.definitions.get(path) ?? []), node]);
    }
  }

  /** The definitions that a mention finds through the modules around it. */
  definitionsOf(read: ConstantRead): { path: string; nodes: readonly ruby.Node[] } | undefined {
    if (!this.namesakes.has(read.name ?? '')) return undefined;
    const namespaces = this.namespacesAround(read);
    for (const namespace of [...namespaces, '']) {
      const path = join(namespace, this.tree.textOf(read));
      const nodes = this.definitions.get(path);
      // Ruby looks in a class's ancestors before the top level, and a namesake may be in one of them.
      const mayBeInherited =
        !namespace &&
        namespaces.length > 0 &&
        read instanceof ruby.ConstantReadNode &&
        this.namesakes.get(read.name) !== 1;
      if (nodes) return mayBeInherited ? undefined : { path, nodes };
    }
    return undefined;
  }

  /** The full names of the modules around a node, innermost first. */
  private namespacesAround(node: ruby.Node): string[] {
    const around = this.tree
      .ancestorsOf(node)
      .filter((ancestor) => isAny(ancestor, ruby.ClassNode, ruby.ModuleNode, ruby.SingletonClassNode));
    const paths: string[] = [];
    for (const scope of around.toReversed()) {
      if (scope.body && this.tree.holds(scope.body, node)) {
        paths.unshift(
          join(paths[0] ?? '', 'constantPath' in scope ? this.tree.textOf(scope.constantPath) : '<singleton>'),
        );
      }
    }
    return paths;
  }
}

function join(namespace: string, name: string): string {
  return name.startsWith('::') ? name : `${namespace}::${name}`;
}

function lastName(path: string): string {
  return path.slice(path.lastIndexOf(':') + 1);
}
