import * as ruby from '@ruby/prism/src/nodes.js';
import { isAny, type RubyTree } from './tree.js';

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

export const SCOPES = [...CLOSED_SCOPES, ruby.BlockNode, ruby.LambdaNode] as const;

export interface Local {
  name: string;
  /** The assignments and parameters that set it. */
  writes: ruby.Node[];
  reads: ruby.LocalVariableReadNode[];
}

/** Finds the variable behind every mention of a local. */
export function indexLocals(tree: RubyTree): Map<ruby.Node, Local> {
  const byMention = new Map<ruby.Node, Local>();
  const byKey = new Map<string, Local>();
  for (const node of tree.all(...MENTIONS, ...PARAMETERS)) {
    let scope: ruby.Node | undefined = node;
    for (let depth = isAny(node, ...MENTIONS) ? node.depth : 0; scope && depth >= 0; depth--)
      scope = tree.closest(scope, ...SCOPES);
    const key = `${scope?.nodeID} ${node.name}`;
    const local = byKey.get(key) ?? { name: node.name ?? '', writes: [], reads: [] };
    byKey.set(key, local);
    byMention.set(node, local);
    if (node instanceof ruby.LocalVariableReadNode) local.reads.push(node);
    else local.writes.push(node);
  }
  return byMention;
}
