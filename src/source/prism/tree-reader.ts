import * as ruby from '@ruby/prism/src/nodes.js';
import { ByteReader } from './byte-reader.js';
import type { FieldReader } from './layout.js';
import { ESCAPE_ERRORS, LAYOUTS, PATTERN_ERROR, PRISM_VERSION } from './layouts.js';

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
  parents: Int32Array;
  /** For each node, the place of the last one inside it. */
  lastDescendants: Int32Array;
  /** The places of the nodes of each class. */
  placesByClass: Map<unknown, number[]>;
  comments: ruby.Location[];
  /** Without the errors inside patterns, which our own parser finds. */
  errors: ruby.Location[];
  /** The errors that Ruby's parser can find in a literal whose pattern `Regexp.new` would take, in order. */
  literalErrors: { message: string; location: ruby.Location }[];
}

const HEADER = [...new TextEncoder().encode('PRISM'), ...PRISM_VERSION, 0].join();
/** Prism says so of `[]a]` too, where Onigmo takes the bracket for a member. */
export const EMPTY_CLASS = 'empty char-class';
const FORCED_BINARY = 1 << 3;
const IN_SOURCE = 1;
const CONSTANT_BYTES = 8;
const IS_OWNED = 2 ** 31;
const SMALLEST_NODE_BYTES = 5;
const NO_PLACES = new Int32Array(0);

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const anyBytes = new TextDecoder('latin1');

/**
 * Builds Prism's nodes from its serialised tree, and indexes them on the way. Prism's own reader is slow to
 * warm up, and in a browser throws at a string such as "\xFF".
 */
export class TreeReader extends ByteReader implements FieldReader {
  private readonly built: (ruby.Node | undefined)[] = [];
  private parents = NO_PLACES;
  private lastDescendants = NO_PLACES;
  private readonly placesByType: (number[] | undefined)[] = new Array<undefined>(LAYOUTS.length);
  /** The place of the node whose fields are being read. */
  private owner = -1;
  private names: (string | undefined)[] = [];
  private constantPool = 0;

  constructor(private readonly output: PrismOutput) {
    super(output.tree);
  }

  read(): Syntax {
    if (this.take(9).join() !== HEADER) throw new Error('The layouts are for another version of Prism.');
    const { comments, errors, literalErrors } = this.notes();
    this.constantPool = this.view.getUint32((this.at += 4) - 4, true);
    this.names = new Array<undefined>(this.number() + 1);
    this.parents = new Int32Array(Math.ceil((this.bytes.length - this.at) / SMALLEST_NODE_BYTES));
    this.lastDescendants = new Int32Array(this.parents.length);
    this.node();
    const { parents, lastDescendants } = this;
    const placesByClass = new Map<unknown, number[]>();
    this.placesByType.forEach((places, type) => places && placesByClass.set(LAYOUTS[type]?.[0], places));
    return {
      nodes: this.built as ruby.Node[],
      parents,
      lastDescendants,
      placesByClass,
      comments,
      errors,
      literalErrors,
    };
  }

  node<Kind extends ruby.Node>(): Kind {
    const { built, owner } = this;
    const type = this.byte() - 1;
    const layout = LAYOUTS[type];
    if (!layout) throw new Error('Prism wrote a node of no known type.');
    const place = (this.owner = built.push(undefined) - 1);
    this.parents[place] = owner;
    (this.placesByType[type] ??= []).push(place);

    this.number();
    const location = this.location();
    // A method's length, for readers that put off its body.
    if (layout[0] === ruby.DefNode) this.at += 4;
    const node = (built[place] = layout[1](place, location, this.number(), this));
    this.lastDescendants[place] = built.length - 1;
    this.owner = owner;
    return node as Kind;
  }

  optionalNode<Kind extends ruby.Node>(): Kind | null {
    return this.bytes[this.at] ? this.node<Kind>() : (this.byte(), null);
  }

  optionalLocation(): ruby.Location | null {
    return this.byte() ? this.location() : null;
  }

  constant(): string {
    const number = this.number();
    return (this.names[number] ??= this.constantAt(number - 1));
  }

  optionalConstant(): string | null {
    return this.bytes[this.at] ? this.constant() : (this.byte(), null);
  }

  constants(): string[] {
    return this.list(() => this.constant());
  }

  nodes<Kind extends ruby.Node>(): Kind[] {
    const nodes = new Array<Kind>(this.number());
    for (let index = 0; index < nodes.length; index++) nodes[index] = this.node();
    return nodes;
  }

  string(flags: number): ruby.RubyString {
    if (this.byte() !== IN_SOURCE) return decode(this.take(this.number()), flags);
    return this.sourceText(this.number(), this.number(), flags);
  }

  /** What stands before the tree. The encoding, lines, magic comments, `__END__` and warnings are passed over. */
  private notes(): Pick<Syntax, 'comments' | 'errors' | 'literalErrors'> {
    const problem = (): { type: number; words: Uint8Array; location: ruby.Location } => {
      const type = this.number();
      const words = this.take(this.number());
      const location = this.location();
      this.byte();
      return { type, words, location };
    };
    this.take(this.number());
    this.number();
    for (let lines = this.number(); lines > 0; lines--) this.number();
    const comments = this.list(() => (this.number(), this.location()));
    this.list(() => [this.location(), this.location()]);
    this.optionalLocation();
    const problems = this.list(problem);
    this.list(problem);
    const errors = problems.flatMap(({ type, location }) => (type === PATTERN_ERROR ? [] : location));
    const literalErrors = problems.flatMap(({ type, words, location }) => {
      const message = type === PATTERN_ERROR || ESCAPE_ERRORS.includes(type) ? decode(words, 0).value : '';
      return message && (type !== PATTERN_ERROR || message === EMPTY_CLASS) ? { message, location } : [];
    });
    literalErrors.sort((a, b) => a.location.startOffset - b.location.startOffset);
    return { comments, errors, literalErrors };
  }

  private constantAt(index: number): string {
    const entry = this.constantPool + index * CONSTANT_BYTES;
    const start = this.view.getUint32(entry, true);
    const length = this.view.getUint32(entry + 4, true);
    if (start < IS_OWNED) return this.sourceText(start, length, 0).value;
    return decode(this.bytes.subarray(start - IS_OWNED, start - IS_OWNED + length), 0).value;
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
