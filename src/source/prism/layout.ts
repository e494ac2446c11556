import type { Location, Node, RubyString } from '@ruby/prism/src/nodes.js';
import type { ByteReader } from './byte-reader.js';

/** Reads each kind of field that a node can have. */
export interface FieldReader extends ByteReader {
  node<Kind extends Node>(): Kind;
  optionalNode<Kind extends Node>(): Kind | null;
  nodes<Kind extends Node>(): Kind[];
  optionalLocation(): Location | null;
  constant(): string;
  optionalConstant(): string | null;
  constants(): string[];
  string(flags: number): RubyString;
}

/** A class of nodes, and how to read the rest of one. */
export type Layout = [kind: unknown, build: (id: number, at: Location, flags: number, read: FieldReader) => Node];
