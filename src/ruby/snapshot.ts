const PAGE_BYTES = 65_536;
const PAGE_WORDS = PAGE_BYTES / 4;

/** A copy of a wasm memory. Pages of zeros, such as most of the stack, take no room. */
export class Snapshot {
  private readonly pages: (Int32Array | undefined)[];

  constructor(memory: WebAssembly.Memory) {
    const words = new Int32Array(memory.buffer);
    this.pages = Array.from({ length: words.length / PAGE_WORDS }, (_, page) =>
      isZero(words, page) ? undefined : words.slice(page * PAGE_WORDS, (page + 1) * PAGE_WORDS),
    );
  }

  /** A memory cannot shrink, so one that has grown since cannot be put back. */
  fits(memory: WebAssembly.Memory): boolean {
    return memory.buffer.byteLength <= this.pages.length * PAGE_BYTES;
  }

  restore(memory: WebAssembly.Memory): void {
    memory.grow(this.pages.length - memory.buffer.byteLength / PAGE_BYTES);
    const words = new Int32Array(memory.buffer);
    for (const [page, saved] of this.pages.entries()) {
      if (saved) words.set(saved, page * PAGE_WORDS);
      // Writing to an untouched page would make the system back it with real memory.
      else if (!isZero(words, page)) words.fill(0, page * PAGE_WORDS, (page + 1) * PAGE_WORDS);
    }
  }
}

function isZero(words: Int32Array, page: number): boolean {
  for (let at = page * PAGE_WORDS, end = at + PAGE_WORDS; at < end; at++) if (words[at] !== 0) return false;
  return true;
}
