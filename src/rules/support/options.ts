import * as ruby from '@ruby/prism/src/nodes.js';

/** The symbol that names a pair of a hash, as `format` in `format: /a/`. */
export function keyOf(node: ruby.Node | undefined): string | undefined {
  return node instanceof ruby.AssocNode && node.key instanceof ruby.SymbolNode ? node.key.unescaped.value : undefined;
}
