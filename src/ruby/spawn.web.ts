import { readImage } from './image.js';
import type { WorkerReply } from './worker.js';
import type { SpawnWorker } from './worker-runner.js';

/** `read` gives one of the built files. The editor refuses to start a worker from an extension's URL, but not a Blob. */
export function webWorkers(read: (file: string) => PromiseLike<Uint8Array>): SpawnWorker {
  return async (receive) => {
    const [script, image] = await Promise.all([read('ruby-worker.web.js'), readImage(read)]);
    const url = URL.createObjectURL(new Blob([new Uint8Array(script)], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>): void => receive(data);
    worker.onerror = ({ message }): void => receive({ type: 'failed', message });
    worker.postMessage(image);
    return {
      post: (input) => worker.postMessage(input),
      terminate: (): void => {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  };
}
