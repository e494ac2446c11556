import type { RubyImage } from './image.js';
import { Sandbox } from './sandbox.js';

export type WorkerReply =
  | { type: 'ready' }
  | { type: 'output'; output: Uint8Array }
  /** The worker is of no more use. */
  | { type: 'failed'; message: string };

/** Putting the sandbox back takes a core for a moment, which the editor first needs to show the answer. */
const RESET_DELAY_MS = 60;

/** Starts Ruby, posts `ready`, and gives the function that answers one request. */
export async function startServing(
  image: Promise<RubyImage>,
  post: (reply: WorkerReply) => void,
): Promise<(input: Uint8Array) => void> {
  const fail = (error: unknown): void =>
    post({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
  try {
    const sandbox = await Sandbox.start(await image);
    post({ type: 'ready' });
    const attempt = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        fail(error);
      }
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    return (input) => {
      clearTimeout(timer);
      attempt(() => post({ type: 'output', output: sandbox.run('RubyRegex.serve', input) }));
      timer = setTimeout(() => attempt(() => sandbox.reset()), RESET_DELAY_MS);
    };
  } catch (error) {
    fail(error);
    return () => undefined;
  }
}
