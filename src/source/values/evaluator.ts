import * as ruby from '@ruby/prism/src/nodes.js';
import type { RubyVersion } from '../../engine/version.js';
import type { Binding, Bindings } from '../bindings.js';
import { MappedText } from '../mapped-text.js';
import { LITERAL_CLASSES } from '../literal-classes.js';
import { isAny, withoutParentheses, type RubyTree } from '../tree.js';
import { wrappedArgument } from '../wrappers.js';
import { callMethod } from './method-calls.js';
import { construct, interpolatedText, REGEXP_OPTIONS, unite } from './regexp-calls.js';
import { quotedText } from './regexp-text.js';
import { stringText } from './string-text.js';
import { unescapeRegex } from './unescape.js';
import { withTexts, type Item, type RegexpValue, type Value } from './value.js';

export type LiteralNode = InstanceType<(typeof LITERAL_CLASSES)[number]>;

const DEEPEST = 300;
/** Constants that each hold the one before twice would otherwise fill the memory. */
const LONGEST_BORROWED = 100_000;

/** Works out the values of expressions where they are certain, without running any code. */
export class Evaluator {
  private readonly values = new Map<ruby.Node, Value | undefined>();
  private depth = 0;

  constructor(
    private readonly tree: RubyTree,
    private readonly bindings: Bindings,
    private readonly version: RubyVersion,
    private readonly isUtf8: boolean,
    private readonly foreignValueOf: (read: ruby.Node) => Value | undefined,
  ) {}

  valueOf(node: ruby.Node): Value | undefined {
    if (this.values.has(node) || this.depth > DEEPEST) return this.values.get(node);
    // A definition that leads back to itself finds this entry, and is unknown.
    this.values.set(node, undefined);
    this.depth++;
    const value = this.compute(withoutParentheses(node));
    this.depth--;
    this.values.set(node, value);
    return value;
  }

  /** The value that a variable keeps. */
  valueSetBy(binding: Binding): Value | undefined {
    const value = this.valueOf(binding.write.value);
    if (!value || sizeOf(value) > LONGEST_BORROWED) return undefined;
    const canChange = value.kind === 'string' || value.kind === 'array';
    return canChange && this.bindings.mayBeMutated(binding) ? undefined : value;
  }

  /** Whether the call is to the given class method of Ruby's own Regexp. */
  callsRegexp(node: ruby.Node, ...methods: string[]): node is ruby.CallNode {
    return node instanceof ruby.CallNode && methods.includes(node.name) && this.isRegexpClass(node.receiver);
  }

  literal(node: LiteralNode): RegexpValue {
    const closing = this.tree.textOf(node.closingLoc);
    const read = (content: ruby.Location): MappedText =>
      unescapeRegex(this.tree.text, this.tree.spanOf(content), closing.charAt(0));
    const parts =
      'parts' in node
        ? node.parts.map((part) => (part instanceof ruby.StringNode ? read(part.contentLoc) : this.interpolate(part)))
        : [read(node.contentLoc)];
    return { kind: 'regexp', text: MappedText.join(parts), flags: closing.slice(1) };
  }

  private compute(node: ruby.Node): Value | undefined {
    const { tree } = this;
    if (isAny(node, ...LITERAL_CLASSES)) return this.literal(node);
    if (node instanceof ruby.StringNode) return { kind: 'string', text: stringText(tree, node, this.isUtf8) };
    if (node instanceof ruby.InterpolatedStringNode)
      return { kind: 'string', text: MappedText.join(node.parts.map((part) => this.interpolate(part))) };
    if (node instanceof ruby.SymbolNode && node.valueLoc) {
      const { value } = node.unescaped;
      return {
        kind: 'symbol',
        text: MappedText.of(
          value === tree.textOf(node.valueLoc) ? 'verbatim' : 'derived',
          value,
          tree.spanOf(node.valueLoc),
        ),
      };
    }
    if (node instanceof ruby.IntegerNode)
      return Number.isSafeInteger(node.value) ? { kind: 'integer', value: node.value } : undefined;
    if (isAny(node, ruby.TrueNode, ruby.FalseNode)) return { kind: 'boolean', value: node instanceof ruby.TrueNode };
    if (node instanceof ruby.NilNode) return { kind: 'nil' };
    if (node instanceof ruby.ArrayNode) return { kind: 'array', items: this.itemsOf(node.elements) };
    if (node instanceof ruby.CallNode) return this.call(node);
    if (node instanceof ruby.ConstantPathNode && this.isRegexpClass(node.parent)) {
      const bit = REGEXP_OPTIONS[node.name ?? ''];
      return bit === undefined ? undefined : { kind: 'integer', value: bit };
    }
    return this.variable(node);
  }

  private variable(read: ruby.Node): Value | undefined {
    const binding = this.bindings.bindingOf(read);
    if (!binding) return this.foreignValueOf(read);
    const value = this.valueSetBy(binding);
    const via = this.tree.spanOf(read);
    return value && withTexts(value, (text) => text.marked({ via }));
  }

  private call(node: ruby.CallNode): Value | undefined {
    if (!node.receiver || node.block) return undefined;
    const wrapped = wrappedArgument(node);
    if (wrapped) return this.valueOf(wrapped);
    const origin = this.tree.spanOf(node);
    const written = node.arguments_?.arguments_ ?? [];
    if (!this.isRegexpClass(node.receiver))
      return callMethod(this.itemOf(node.receiver), node.name, this.itemsOf(written), origin);

    const args = this.itemsOf(written.filter((argument) => !(argument instanceof ruby.KeywordHashNode)));
    if (node.name === 'union') return unite(args, origin);
    if (node.name === 'new' || node.name === 'compile') return construct(args, this.version, this.isUtf8);
    const [quoted] = node.name === 'escape' || node.name === 'quote' ? args : [];
    const known = quoted?.value?.kind === 'string' || quoted?.value?.kind === 'symbol' ? quoted.value.text : undefined;
    return quoted && { kind: 'string', text: quotedText(known ?? this.hole(node, '#{', '}')) };
  }

  private interpolate(part: ruby.Node): MappedText {
    const span = this.tree.spanOf(part);
    const statements = part instanceof ruby.EmbeddedStatementsNode ? (part.statements?.body ?? []) : undefined;
    if (!statements)
      return (
        (!(part instanceof ruby.EmbeddedVariableNode) && interpolatedText(this.valueOf(part), span)) ||
        this.hole(part, '')
      );
    const [only, another] = statements;
    const text = only ? !another && interpolatedText(this.valueOf(only), span) : MappedText.EMPTY;
    if (!text) return this.hole(part, '');
    const isOnePlainHole = text.pieces.length === 1 && text.pieces[0]?.plain;
    return isOnePlainHole ? this.hole(part, '').marked({ plain: true }) : text.marked({ via: span });
  }

  private itemsOf(nodes: readonly ruby.Node[]): Item[] {
    return nodes.flatMap((node) => {
      const spread = node instanceof ruby.SplatNode && node.expression ? this.valueOf(node.expression) : undefined;
      return spread?.kind === 'array' ? spread.items : this.itemOf(node);
    });
  }

  private itemOf(node: ruby.Node): Item {
    return { value: this.valueOf(node), unknown: this.hole(node, '#{', '}') };
  }

  private hole(node: ruby.Node, before: string, after = ''): MappedText {
    return MappedText.of('hole', before + this.tree.textOf(node) + after, this.tree.spanOf(node));
  }

  private isRegexpClass(node: ruby.Node | null): boolean {
    if (node instanceof ruby.ConstantPathNode) return node.name === 'Regexp' && !node.parent;
    return node instanceof ruby.ConstantReadNode && node.name === 'Regexp' && !this.bindings.isShadowed(node);
  }
}

function sizeOf(value: Value | undefined): number {
  if (value?.kind === 'array') return value.items.reduce((total, item) => total + 1 + sizeOf(item.value), 0);
  return value && 'text' in value ? value.text.text.length : 0;
}
