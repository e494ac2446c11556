import type { Location } from '@ruby/prism/src/nodes.js';

/** Reads the numbers of Prism's serialised form. */
export class ByteReader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Unsigned LEB128. */
  number(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) value += ((byte = this.byte()) & 0x7f) * scale;
    return value;
  }

  location(): Location {
    return { startOffset: this.number(), length: this.number() };
  }

  integer(): number | bigint {
    const isNegative = this.byte() !== 0;
    const words = this.list(() => this.number());
    const size = words.length > 1 ? words.reduceRight((all, word) => (all << 32n) | BigInt(word), 0n) : (words[0] ?? 0);
    return isNegative ? -size : size;
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(); left > 0; left--) items.push(read());
    return items;
  }
}
