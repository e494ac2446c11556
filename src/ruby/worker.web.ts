import { startServing } from './worker.js';

// The first message is the Ruby binary, since a worker made from a Blob cannot fetch the extension's files.
self.onmessage = ({ data }: MessageEvent<Uint8Array>): void => {
  void startServing(Promise.resolve(data), (reply) => self.postMessage(reply)).then((serve) => {
    self.onmessage = (event: MessageEvent<Uint8Array>): void => serve(event.data);
  });
};
