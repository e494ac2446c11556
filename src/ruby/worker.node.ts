import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { readImage } from './image.js';
import { startServing } from './worker.js';

const image = (): ReturnType<typeof readImage> => readImage((file) => readFile(path.join(workerData as string, file)));

void startServing(image(), (reply) => parentPort?.postMessage(reply)).then((serve) => parentPort?.on('message', serve));
