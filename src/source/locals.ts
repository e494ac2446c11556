import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyTree } from './tree.js';

const MENTIONS = [
  ruby.LocalVariableReadNode,
  ruby.LocalVariableWriteNode,
  ruby.LocalVariableTargetNode,
  ruby.LocalVariableOperatorWriteNode,
  ruby.LocalVariableOrWriteNode,
  ruby.LocalVariableAndWriteNode,
] as const;

const PARAMETERS = [
  ruby.RequiredParameterNode,
  ruby.OptionalParameterNode,
  ruby.RestParameterNode,
  ruby.RequiredKeywordParameterNode,
  ruby.OptionalKeywordParameterNode,
  ruby.KeywordRestParameterNode,
  ruby.BlockParameterNode,
  ruby.BlockLocalVariableNode,
] as const;

/** The nodes that have local variables and a `$~` of their own, and see none from outside. */
export const CLOSED_SCOPES = [
  ruby.ProgramNode,
  ruby.DefNode,
  ruby.ClassNode,
  ruby.ModuleNode,
  ruby.SingletonClassNode,
] as const;

const ALL_MENTIONS = new Set<unknown>([...MENTIONS, ...PARAMETERS]);

export const SCOPES = [...CLOSED_SCOPES, ruby.BlockNode, ruby.LambdaNode] as const;

export interface Local {
  name: string;
  /** The assignments and parameters that set it. */
  writes: ruby.Node[];
  reads: ruby.LocalVariableReadNode[];
}

type Mention = InstanceType<(typeof MENTIONS)[number] | (typeof PARAMETERS)[number]>;

/** Finds the variable behind a mention of a local. Only the names that are asked for cost anything more than a glance. */
export class Locals {
  private readonly byName = new Map<string | null, Mention[]>();
  private readonly byMention = new Map<ruby.Node, Local>();

  constructor(private readonly tree: RubyTree) {
    for (const kind of [...MENTIONS, ...PARAMETERS]) {
      for (const node of tree.all(kind)) {
        const namesakes = this.byName.get(node.name);
        if (namesakes) namesakes.push(node);
        else this.byName.set(node.name, [node]);
      }
    }
  }

  of(mention: ruby.Node): Local | undefined {
    if (!this.byMention.has(mention) && ALL_MENTIONS.has(mention.constructor)) this.resolve((mention as Mention).name);
    return this.byMention.get(mention);
  }

  private resolve(name: string | null): void {
    const byScope = new Map<ruby.Node | undefined, Local>();
    for (const node of this.byName.get(name) ?? []) {
      let scope: ruby.Node | undefined = node;
      for (let depth = depthOf(node); scope && depth >= 0; depth--) scope = this.tree.closest(scope, ...SCOPES);
      const local = byScope.get(scope) ?? { name: name ?? '', writes: [], reads: [] };
      byScope.set(scope, local);
      this.byMention.set(node, local);
      if (node instanceof ruby.LocalVariableReadNode) local.reads.push(node);
      else local.writes.push(node);
    }
  }
}

/** How many scopes out the variable is declared. */
function depthOf(node: Mention): number {
  return 'depth' in node ? node.depth : 0;
}
