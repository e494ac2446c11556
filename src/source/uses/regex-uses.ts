import * as ruby from '@ruby/prism/src/nodes.js';
import { nameOfWrite, type ConstantWrite } from '../constants/constants.js';
import type { Regex } from '../regex.js';
import type { RegexUse, RubyFile } from '../ruby-file.js';
import { isAny, withoutParentheses, type RubyTree } from '../tree.js';
import { wrappedBy } from '../wrappers.js';
import { elementsOf, foreignRegexReads } from './held-regexes.js';
import { elementReadsIn, RETURNS_ELEMENTS } from './lists.js';

export type { RegexUse };

export const REPLACING_METHODS: ReadonlySet<string> = new Set(['sub', 'sub!', 'gsub', 'gsub!']);

export function argumentsOf(call: ruby.CallNode): readonly ruby.Node[] {
  return call.arguments_?.arguments_ ?? [];
}

/** The outermost expression that just hands on the value of `node`: parentheses, `.freeze`, `T.let` and the like. */
export function handedOn(tree: RubyTree, node: ruby.Node): ruby.Node {
  for (;;) {
    const parent = tree.parentOf(node);
    const around = isAny(parent, ruby.StatementsNode, ruby.ArgumentsNode) ? tree.parentOf(parent) : parent;
    const isParenthesized =
      around instanceof ruby.ParenthesesNode && withoutParentheses(around) === withoutParentheses(node);
    if (!around || !(isParenthesized || wrappedBy(around) === node)) return node;
    node = around;
  }
}

/** Whether nothing takes the value of the statement. */
export function isDiscarded(tree: RubyTree, node: ruby.Node): boolean {
  const statements = tree.parentOf(node);
  if (!(statements instanceof ruby.StatementsNode)) return false;
  return (
    statements.body.at(-1) !== node ||
    isAny(tree.parentOf(statements), ruby.ProgramNode, ruby.ClassNode, ruby.ModuleNode)
  );
}

/** The one regex that an expression is certain to give. It may be written in another file. */
export function regexGivenBy(file: RubyFile, expression: ruby.Node): Regex | undefined {
  const [only, another] = file.regexesGivenBy(expression);
  return another ? undefined : only;
}

/** What is only a namesake of the regex's constant is among its uses too, as one that cannot be followed. */
export function isCertainUse({ kind, file, node }: RegexUse, { source, span }: Regex): boolean {
  // A file that is analysed only once has its own copies of its regexes.
  const isIt = (given: Regex): boolean => given.source === source && given.span.start === span.start;
  return kind !== 'other' || file.regexesGivenBy(node).some(isIt);
}

/** An expression that gives the regex, or a list that has it. */
interface Flow {
  file: RubyFile;
  node: ruby.Node;
  isList: boolean;
}

/** How far to follow a constant: in its file alone, where it is certain to be read, or wherever it may be. */
type Extent = 'file' | 'certain' | 'doubtful';

export function findUses(file: RubyFile, regex: Regex, extent: Extent = 'certain'): RegexUse[] {
  const isOwn = file.homeOf(regex) === file;
  const uses: RegexUse[] = [];
  const flows = isOwn ? (regex.node ? [{ file, node: regex.node, isList: false }] : []) : entriesOf(file, regex);
  const seen = new Set<ruby.Node>();
  for (const flow of flows) {
    if (seen.has(flow.node)) continue;
    seen.add(flow.node);
    const step = follow({ ...flow, node: handedOn(flow.file.tree, flow.node) }, isOwn ? extent : 'file');
    for (const use of step.uses) uses.push(use);
    for (const next of step.flows) flows.push(next);
  }
  return uses;
}

/** The constants through which a borrowed regex comes into the file. */
function entriesOf(file: RubyFile, regex: Regex): Flow[] {
  return foreignRegexReads(file).flatMap((node) => {
    if (regexGivenBy(file, node) === regex) return { file, node, isList: false };
    return elementsOf(file, node)?.some((each) => each.regex === regex) ? { file, node, isList: true } : [];
  });
}

interface Step {
  flows: Flow[];
  uses: RegexUse[];
}

function follow(flow: Flow, extent: Extent): Step {
  const { file, node, isList } = flow;
  const { tree, bindings } = file;
  const parent = tree.parentOf(node);
  if (isAny(parent, ruby.LocalVariableWriteNode, ruby.ConstantWriteNode, ruby.ConstantPathWriteNode)) {
    const step: Step = { flows: [{ ...flow, node: parent }], uses: [] };
    const reads = bindings
      .readsOf(parent)
      .map((read) => ({ file, node: read, isBound: bindings.bindingOf(read)?.write === parent }));
    const elsewhere =
      extent === 'file' || parent instanceof ruby.LocalVariableWriteNode
        ? []
        : readsElsewhere(file, parent, extent === 'doubtful');
    for (const { isBound, ...read } of [...reads, ...elsewhere]) {
      if (isBound) step.flows.push({ ...read, isList });
      else step.uses.push({ ...read, kind: 'other' });
    }
    return step;
  }
  if (isDiscarded(tree, node)) return { flows: [], uses: [] };
  if (isList) return followList(flow, parent);
  if (parent instanceof ruby.ArrayNode) return { flows: [{ file, node: parent, isList: true }], uses: [] };
  return { flows: [], uses: [classify(file, node, parent)] };
}

/** The other files that read a constant. None is certain to if several files set it, which spares parsing them. */
export function readersOf({ bindings, others }: RubyFile, write: ConstantWrite, withDoubtful = false): RubyFile[] {
  const mayBeRead = others && (withDoubtful || bindings.constants.isOnlyAssignment(write));
  const owner = mayBeRead ? bindings.constants.fullNameSetBy(write)?.split('::').at(-2) : undefined;
  return mayBeRead ? others.readersOf(nameOfWrite(write), { owner, withDoubtful }) : [];
}

function readsElsewhere(
  home: RubyFile,
  write: ConstantWrite,
  withDoubtful: boolean,
): { file: RubyFile; node: ruby.Node; isBound: boolean }[] {
  const fullName = home.others && home.bindings.constants.fullNameSetBy(write);
  const readers = readersOf(home, write, withDoubtful);
  return readers.flatMap((file) => {
    const { constants } = file.bindings;
    return constants.readsOf(nameOfWrite(write)).flatMap((node) => {
      const source = constants.sourceOf(node);
      const isBound =
        source !== undefined && source.location === home.location && constants.fullNameOf(node) === fullName;
      return isBound || (withDoubtful && !source && constants.mayMean(node, fullName)) ? { file, node, isBound } : [];
    });
  });
}

function followList({ file, node }: Flow, parent: ruby.Node | undefined): Step {
  const { tree } = file;
  const other: RegexUse = { kind: 'other', file, node };
  if (parent instanceof ruby.CallNode && parent.receiver === node) {
    const reads = elementReadsIn(file, parent);
    if (!reads) return { flows: [], uses: [other] };
    const goesOn = RETURNS_ELEMENTS.test(parent.name) && !isDiscarded(tree, parent);
    return { flows: reads.map((read) => ({ file, node: read, isList: false })), uses: goesOn ? [other] : [] };
  }
  const spread = parent instanceof ruby.SplatNode ? parent : undefined;
  const holder = spread ? tree.parentOf(spread) : parent;
  if (spread && holder instanceof ruby.ArrayNode) return { flows: [{ file, node: holder, isList: true }], uses: [] };
  if (spread && holder instanceof ruby.WhenNode) return { flows: [], uses: [{ kind: 'case', file, node }] };
  const call = holder instanceof ruby.ArgumentsNode ? tree.parentOf(holder) : undefined;
  return {
    flows: [],
    uses: [call && file.evaluator.callsRegexp(call, 'union') ? { ...other, kind: 'embedded' } : other],
  };
}

function classify(file: RubyFile, node: ruby.Node, parent: ruby.Node | undefined): RegexUse {
  const { tree, evaluator } = file;
  const grandparent = parent && tree.parentOf(parent);
  if (
    isAny(node, ruby.MatchLastLineNode, ruby.InterpolatedMatchLastLineNode) ||
    isAny(parent, ruby.WhenNode, ruby.InNode, ruby.MatchPredicateNode)
  ) {
    return { kind: 'case', file, node };
  }
  if (parent instanceof ruby.CallNode && parent.receiver === node)
    return { kind: 'receiver', file, node, call: parent };
  if (grandparent instanceof ruby.EmbeddedStatementsNode) return { kind: 'embedded', file, node };
  if (!(parent instanceof ruby.ArgumentsNode) || !(grandparent instanceof ruby.CallNode))
    return { kind: 'other', file, node };
  const index = argumentsOf(grandparent).indexOf(node);
  const argument: RegexUse = { kind: 'argument', file, node, call: grandparent, index };
  return evaluator.callsRegexp(grandparent, 'union', 'new', 'compile') ? { kind: 'embedded', file, node } : argument;
}
