import { Interpreter } from './interpreter.js';
import { withMemoryLimit } from './memory-limit.js';
import { Snapshot } from './snapshot.js';

export const MEMORY_LIMIT_MB = 768;

/** Leaves room in the heap, so that an ordinary run does not grow the memory. */
const RESERVE_HEAP = 'GC.start; String.new(capacity: 16 << 20).clear';

/**
 * CRuby in wasm, put back to the same state before every run. So nothing that one run defines reaches
 * the next, and neither do the leaks that each exception causes in the wasm build of Ruby 3.4.
 */
export class Sandbox {
  private interpreter: Interpreter;
  private readonly snapshot: Snapshot;
  private state: 'fresh' | 'used' | 'crashed' = 'fresh';

  /** `setUp` is Ruby code whose definitions every run can use. */
  static async boot(binary: Uint8Array, setUp: string, memoryLimit = MEMORY_LIMIT_MB): Promise<Sandbox> {
    return new Sandbox(await WebAssembly.compile(withMemoryLimit(binary, memoryLimit)), setUp);
  }

  private constructor(
    private readonly module: WebAssembly.Module,
    setUp: string,
  ) {
    this.interpreter = new Interpreter(module);
    this.interpreter.boot();
    this.interpreter.evaluate(`${setUp}\n${RESERVE_HEAP}`);
    this.snapshot = new Snapshot(this.interpreter.memory);
  }

  /** Runs Ruby code with `input` as its standard input, and gives what it wrote to standard output. */
  run(code: string, input?: Uint8Array): Uint8Array {
    this.reset();
    this.state = 'crashed';
    const output = this.interpreter.evaluate(code, input);
    this.state = 'used';
    return output;
  }

  /** Every run does this first. Calling it earlier takes the wait out of the next run. */
  reset(): void {
    if (this.state === 'fresh') return;
    // A crash leaves the stack pointer astray, and that is not part of the memory.
    if (this.state === 'crashed' || !this.snapshot.fits(this.interpreter.memory))
      this.interpreter = new Interpreter(this.module);
    this.snapshot.restore(this.interpreter.memory);
    this.state = 'fresh';
  }
}
