import type { RubyImage } from './image.js';
import { Sandbox } from './sandbox.js';

export type WorkerReply =
  | { type: 'ready' }
  | { type: 'output'; output: Uint8Array }
  /** The worker is of no more use. */
  | { type: 'failed'; message: string };

/** Starts Ruby, and gives the function that answers one request. `ready` is posted whenever it can take the next. */
export async function startServing(
  image: Promise<RubyImage>,
  post: (reply: WorkerReply) => void,
): Promise<(input: Uint8Array) => void> {
  const fail = (error: unknown): void =>
    post({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
  try {
    const sandbox = await Sandbox.start(await image);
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
