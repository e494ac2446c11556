import type { ParseResult } from '@ruby/prism/src/deserialize.js';
import { parsePrism } from '@ruby/prism/src/parsePrism.js';

/** Ruby code that cannot be looked into. The message names the cause. */
export class UnreadableCode extends Error {}

/** Prism's memory never shrinks, so an instance that a huge file has swollen is let go. */
const MOST_KEPT_BYTES = 64 << 20;

/** Ruby's own parser, in wasm. */
export class Prism {
  private instance: WebAssembly.Instance | undefined;

  static async load(binary: Uint8Array): Promise<Prism> {
    return new Prism(await WebAssembly.compile(binary as Uint8Array<ArrayBuffer>));
  }

  private constructor(private readonly module: WebAssembly.Module) {}

  parse(text: string): ParseResult {
    const { exports } = (this.instance ??= this.instantiate());
    try {
      // The text is decoded already, so a magic comment must not change how Prism reads it.
      const result = parsePrism(exports, text, { encoding: false, partial_script: true });
      if (hasOverflowed(exports)) throw new RangeError('Prism ran out of stack.');
      if ((exports.memory as WebAssembly.Memory).buffer.byteLength > MOST_KEPT_BYTES) this.instance = undefined;
      return result;
    } catch (cause) {
      // An instance that has thrown is left with its stack half used.
      this.instance = undefined;
      const isTooDeep = cause instanceof RangeError || hasOverflowed(exports);
      const message = isTooDeep
        ? 'The code nests too deeply for Prism, the Ruby parser, to read it.'
        : 'Prism, the Ruby parser, fails on it. Look for a syntax error.';
      throw new UnreadableCode(message, { cause });
    }
  }

  private instantiate(): WebAssembly.Instance {
    // Parsing from memory makes no system call, so each one just says "not supported".
    const notSupported = (): number => 52;
    const calls = WebAssembly.Module.imports(this.module).map(({ name }) => [name, notSupported] as const);
    return new WebAssembly.Instance(this.module, { wasi_snapshot_preview1: Object.fromEntries(calls) });
  }
}

const GUARD_WORDS = 512;

/** Nothing stops Prism's small stack from running on into its tables, which would spoil later parses in silence. */
function hasOverflowed(exports: WebAssembly.Exports): boolean {
  const bottom = (exports.__stack_low as WebAssembly.Global).value as number;
  return new Uint32Array((exports.memory as WebAssembly.Memory).buffer, bottom, GUARD_WORDS).some((word) => word !== 0);
}
