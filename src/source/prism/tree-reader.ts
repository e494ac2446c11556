import * as ruby from '@ruby/prism/src/nodes.js';
import { ByteReader } from './byte-reader.js';
import table from './layouts.json' with { type: 'json' };

/** A text, the same in UTF-8, and Prism's serialised tree of it. */
export interface PrismOutput {
  text: string;
  source: Uint8Array<ArrayBuffer>;
  tree: Uint8Array<ArrayBuffer>;
}

/** What Prism makes of a file. Each node's `nodeID` is its place in `nodes`. */
export interface Syntax {
  /** A parent comes before its children, and those in the order that Ruby runs them. */
  nodes: ruby.Node[];
  /** For each node, the place of its parent, or -1. */
  parents: number[];
  /** For each node, the place of the last one inside it. */
  lastDescendants: number[];
  /** The places of the nodes of each class. */
  placesByClass: Map<unknown, number[]>;
  comments: ruby.Location[];
  /** Without the errors inside patterns, which our own parser finds. */
  errors: ruby.Location[];
}

type Constructor = new (...fields: unknown[]) => ruby.Node;

/** By the number of the node's type, less one. `fields` has a letter for each, as `readField` takes them. */
const LAYOUTS = table.nodes.map((entry) => {
  const [name = '', fields = ''] = entry.split(' ');
  return { kind: (ruby as unknown as Record<string, Constructor>)[name] as Constructor, fields };
});

const HEADER = [...new TextEncoder().encode('PRISM'), ...table.version, 0].join();
const FORCED_BINARY = 1 << 3;
const IN_SOURCE = 1;
const CONSTANT_BYTES = 8;
const IS_OWNED = 2 ** 31;

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const anyBytes = new TextDecoder('latin1');

/**
 * Builds Prism's nodes from its serialised tree, and indexes them on the way. Prism's own reader takes longer than
 * the parse, and in a browser throws at a string such as "\xFF".
 */
export class TreeReader {
  private readonly input: ByteReader;
  private readonly view: DataView;
  private readonly nodes: (ruby.Node | undefined)[] = [];
  private readonly parents: number[] = [];
  private readonly lastDescendants: number[] = [];
  private readonly placesByType: (number[] | undefined)[] = new Array<undefined>(LAYOUTS.length);
  /** A stack of the fields of the nodes that are being read. */
  private readonly values: unknown[] = new Array<null>(256).fill(null);
  private valueCount = 0;
  private constants: (string | undefined)[] = [];
  private constantPool = 0;

  constructor(private readonly output: PrismOutput) {
    this.input = new ByteReader(output.tree);
    this.view = new DataView(output.tree.buffer);
  }

  /** Sound code gets its nodes only if they are wanted. */
  read(areNodesWanted: boolean): Syntax {
    const { input, parents, lastDescendants } = this;
    if (input.take(9).join() !== HEADER) throw new Error('The layouts are for another version of Prism.');
    const { comments, errors } = this.readNotes();
    this.constantPool = this.view.getUint32(input.at, true);
    input.at += 4;
    this.constants = new Array<undefined>(input.number() + 1);
    if (areNodesWanted || errors.length > 0) this.readNode(-1);
    const placesByClass = new Map<unknown, number[]>();
    this.placesByType.forEach((places, type) => places && placesByClass.set(LAYOUTS[type]?.kind, places));
    return { nodes: this.nodes as ruby.Node[], parents, lastDescendants, placesByClass, comments, errors };
  }

  /** What stands before the tree. The encoding, lines, magic comments, `__END__` and warnings are passed over. */
  private readNotes(): Pick<Syntax, 'comments' | 'errors'> {
    const { input } = this;
    const readProblem = (): { type: number; location: ruby.Location } => {
      const type = input.number();
      input.take(input.number());
      const location = input.location();
      input.byte();
      return { type, location };
    };
    input.take(input.number());
    input.number();
    for (let lines = input.number(); lines > 0; lines--) input.number();
    const comments = input.list(() => (input.number(), input.location()));
    input.list(() => [input.location(), input.location()]);
    if (input.byte()) input.location();
    const errors = input
      .list(readProblem)
      .flatMap(({ type, location }) => (type === table.patternError ? [] : location));
    input.list(readProblem);
    return { comments, errors };
  }

  private readNode(parent: number): ruby.Node {
    const { input, nodes, values } = this;
    const type = input.byte() - 1;
    const layout = LAYOUTS[type];
    if (!layout) throw new Error('Prism wrote a node of no known type.');
    const { kind, fields } = layout;
    const place = nodes.push(undefined) - 1;
    this.parents.push(parent);
    this.lastDescendants.push(place);
    (this.placesByType[type] ??= []).push(place);

    input.number();
    const location = input.location();
    // A method's length, for readers that put off its body.
    if (kind === (ruby.DefNode as unknown)) input.at += 4;
    const flags = input.number();
    const at = this.valueCount;
    for (let index = 0; index < fields.length; index++) {
      const value = this.readField(fields[index], place, flags);
      values[this.valueCount++] = value;
    }
    this.valueCount = at;
    this.lastDescendants[place] = nodes.length - 1;
    // A class ignores the values past its own. A list for each node would be half of all that is allocated.
    // prettier-ignore
    return (nodes[place] = new kind(
      place, location, flags, values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4], values[at + 5],
      values[at + 6], values[at + 7], values[at + 8], values[at + 9], values[at + 10], values[at + 11],
    ));
  }

  /** A small letter is a field that may be missing. */
  private readField(letter: string | undefined, owner: number, flags: number): unknown {
    const { input } = this;
    switch (letter) {
      case 'l':
        return input.byte() ? input.location() : null;
      case 'n':
        return input.bytes[input.at] ? this.readNode(owner) : (input.byte(), null);
      case 'L':
        return input.location();
      case 'C':
        return this.readConstant();
      case 'N':
        return this.readNode(owner);
      case 'M':
        return this.readNodes(owner);
      case 'S':
        return this.readString(flags);
      default:
        return this.readRareField(letter);
    }
  }

  private readRareField(letter: string | undefined): unknown {
    const { input } = this;
    if (letter === 'K') return input.list(() => this.readConstant());
    if (letter === 'I') return input.integer();
    if (letter === 'D') return this.view.getFloat64((input.at += 8) - 8, true);
    return letter === 'V' ? input.number() : input.byte();
  }

  private readNodes(owner: number): ruby.Node[] {
    const nodes = new Array<ruby.Node>(this.input.number());
    for (let index = 0; index < nodes.length; index++) nodes[index] = this.readNode(owner);
    return nodes;
  }

  private readConstant(): string | null {
    const number = this.input.number();
    return number === 0 ? null : (this.constants[number] ??= this.constantAt(number - 1));
  }

  private constantAt(index: number): string {
    const entry = this.constantPool + index * CONSTANT_BYTES;
    const start = this.view.getUint32(entry, true);
    const length = this.view.getUint32(entry + 4, true);
    if (start < IS_OWNED) return this.sourceText(start, length, 0).value;
    return decode(this.input.bytes.subarray(start - IS_OWNED, start - IS_OWNED + length), 0).value;
  }

  private readString(flags: number): ruby.RubyString {
    const { input } = this;
    if (input.byte() !== IN_SOURCE) return decode(input.take(input.number()), flags);
    return this.sourceText(input.number(), input.number(), flags);
  }

  private sourceText(start: number, length: number, flags: number): ruby.RubyString {
    const { source, text } = this.output;
    const isAscii = source.length === text.length && !(flags & FORCED_BINARY);
    if (!isAscii) return decode(source.subarray(start, start + length), flags);
    return { encoding: 'utf-8', validEncoding: true, value: text.slice(start, start + length) };
  }
}

function decode(bytes: Uint8Array, flags: number): ruby.RubyString {
  if (flags & FORCED_BINARY) return { encoding: 'ascii', validEncoding: true, value: anyBytes.decode(bytes) };
  try {
    return { encoding: 'utf-8', validEncoding: true, value: utf8.decode(bytes) };
  } catch {
    return { encoding: 'utf-8', validEncoding: false, value: anyBytes.decode(bytes) };
  }
}
