import * as ruby from '@ruby/prism/src/nodes.js';
import type { Regex } from '../regex.js';
import type { RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses } from '../tree.js';
import { foreignWriteOf } from '../values/foreign.js';
import { wrappedBy } from '../wrappers.js';
import { listBehind } from './lists.js';

export interface HeldRegex {
  regex: Regex;
  /** The file in which it is written. */
  home: RubyFile;
}

const MATCHING =
  /^(=~|!~|===|match\??|g?sub!?|scan|split|\[\]=?|slice!?|(byte)?r?index|r?partition|start_with\?|grep(_v)?|(scan|skip|check)(_until)?|(to_)?enum(_for)?)$/;
/** Constants can name each other in a circle. */
const LONGEST_CHAIN = 30;

/** The regexes of which an expression is certain to give one. None if it may give anything else. */
export function findHeld(file: RubyFile, expression: ruby.Node, steps = 0): HeldRegex[] {
  const node = withoutParentheses(expression);
  const regex = file.regexMadeBy(node);
  if (regex) return [{ regex, home: file }];
  if (steps > LONGEST_CHAIN) return [];
  const next = stepBack(file, node);
  if (next) return findHeld(next.file, next.node, steps + 1);
  const list = listBehind(file, node);
  return (list && elementsOf(file, list, steps + 1)) ?? [];
}

/** Undefined unless the expression is a list of known regexes alone. */
export function elementsOf(file: RubyFile, expression: ruby.Node, steps = 0): HeldRegex[] | undefined {
  const node = withoutParentheses(expression);
  if (steps > LONGEST_CHAIN) return undefined;
  const next = stepBack(file, node);
  if (next) {
    const elements = elementsOf(next.file, next.node, steps + 1);
    // The evaluator knows whether the list can be changed in place.
    return elements && file.evaluator.valueOf(node)?.kind === 'array' ? elements : undefined;
  }
  if (!(node instanceof ruby.ArrayNode)) return undefined;
  const held: HeldRegex[] = [];
  for (const element of node.elements) {
    const spread = element instanceof ruby.SplatNode ? element.expression : null;
    const found = spread ? elementsOf(file, spread, steps + 1) : findHeld(file, element, steps + 1);
    if (!found?.length) return undefined;
    held.push(...found.filter(({ regex }) => !held.some((each) => each.regex === regex)));
  }
  return held;
}

/** The expression that this one has its value from. */
function stepBack(file: RubyFile, node: ruby.Node): { file: RubyFile; node: ruby.Node } | undefined {
  const near = wrappedBy(node) ?? file.bindings.bindingOf(node)?.write.value;
  if (near) return { file, node: near };
  const mayBeForeign =
    isAny(node, ruby.ConstantReadNode, ruby.ConstantPathNode) && file.others?.mayHoldRegex(node.name ?? '');
  const foreign = mayBeForeign ? foreignWriteOf(file, node) : undefined;
  return foreign && { file: foreign.home, node: foreign.write.value };
}

/** The constants of a file that may bring in regexes from other files, alone or in a list. */
export function foreignRegexReads({ tree, others }: RubyFile): ruby.Node[] {
  const reads = others ? tree.all(ruby.ConstantReadNode, ruby.ConstantPathNode) : [];
  return reads.filter(({ name }) => others?.mayHoldRegex(name ?? ''));
}

/** Only where the code could go wrong with it: following every constant would parse half the project. */
export function findBorrowed(file: RubyFile): HeldRegex[] {
  return foreignRegexReads(file)
    .filter((read) => mayMatch(file, read))
    .flatMap((read) => [...findHeld(file, read), ...(elementsOf(file, read) ?? [])])
    .filter(({ home }) => home.location !== file.location);
}

function mayMatch({ tree }: RubyFile, read: ruby.Node): boolean {
  const parent = tree.parentOf(read);
  const around = parent && tree.parentOf(parent);
  if (parent instanceof ruby.CallNode)
    return MATCHING.test(parent.name) || parent.block !== null || wrappedBy(parent) === read;
  if (parent instanceof ruby.ArgumentsNode && around instanceof ruby.CallNode)
    return MATCHING.test(around.name) || wrappedBy(around) === read;
  return (
    !isAny(parent, ruby.ConstantPathNode, ruby.ClassNode, ruby.AssocNode, ruby.RescueNode) &&
    !(around instanceof ruby.EmbeddedStatementsNode)
  );
}
