import { readFile } from 'node:fs/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { startServing } from './worker.js';

void startServing(readFile(workerData as string), (reply) => parentPort?.postMessage(reply)).then((serve) =>
  parentPort?.on('message', serve),
);
