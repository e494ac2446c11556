import { ConstantPathNode, ConstantPathWriteNode, ConstantReadNode, ConstantWriteNode } from '@ruby/prism/src/nodes.js';
import type { Node } from '@ruby/prism/src/nodes.js';
import { nameOfWrite, type ConstantWrite } from '../constants/constants.js';
import type { RubyFile } from '../ruby-file.js';
import { isAny } from '../tree.js';
import { withTexts, type Value } from './value.js';

export interface ForeignWrite {
  home: RubyFile;
  write: ConstantWrite;
}

/** The assignment in another file that a constant is certain to have its value from. */
export function foreignWriteOf({ bindings, others }: RubyFile, read: Node): ForeignWrite | undefined {
  if (!isAny(read, ConstantReadNode, ConstantPathNode) || !others?.assigns(read.name ?? '')) return undefined;
  const { location, order = -1 } = bindings.constants.sourceOf(read) ?? {};
  const home = location === undefined ? undefined : others.open(location);
  const write = home?.tree.nodes[order];
  // The file may have changed on disk since its outline was read.
  const isThere = isAny(write, ConstantWriteNode, ConstantPathWriteNode) && nameOfWrite(write) === read.name;
  return home && isThere ? { home, write } : undefined;
}

/** The value of a constant from another file, with all its text standing at the mention. */
export function foreignValue(file: RubyFile, read: Node): Value | undefined {
  const found = foreignWriteOf(file, read);
  const value = found?.home.evaluator.valueSetBy({ write: found.write, name: nameOfWrite(found.write) });
  if (!found || !value) return undefined;
  const { home, write } = found;
  const canChange = value.kind === 'string' || value.kind === 'array';
  // The project answers for every file but the one that asks.
  if (canChange && !home.bindings.isFrozen(write) && file.others?.mayChange(nameOfWrite(write))) return undefined;
  const mention = file.tree.spanOf(read);
  let isReadable = true;
  const imported = withTexts(value, (text) => {
    isReadable &&= home.encoding === file.encoding || !/[^\0-\x7f]/.test(text.text);
    return text.importedFrom(home.location ?? '', mention);
  });
  return isReadable ? imported : undefined;
}
