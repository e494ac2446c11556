import { DRIVER } from './driver.js';
import { Sandbox } from './sandbox.js';

export type WorkerReply =
  | { type: 'ready' }
  | { type: 'output'; output: Uint8Array }
  /** The worker is of no more use. */
  | { type: 'failed'; message: string };

/** Boots Ruby, and gives the function that answers one request. `ready` is posted whenever it can take the next. */
export async function startServing(
  binary: Promise<Uint8Array>,
  post: (reply: WorkerReply) => void,
): Promise<(input: Uint8Array) => void> {
  const fail = (error: unknown): void =>
    post({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
  try {
    const sandbox = await Sandbox.boot(await binary, DRIVER);
    post({ type: 'ready' });
    return (input) => {
      try {
        post({ type: 'output', output: sandbox.run('RubyRegex.serve', input) });
        sandbox.reset();
        post({ type: 'ready' });
      } catch (error) {
        fail(error);
      }
    };
  } catch (error) {
    fail(error);
    return () => undefined;
  }
}
