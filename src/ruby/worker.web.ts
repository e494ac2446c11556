import type { RubyImage } from './image.js';
import { startServing } from './worker.js';

// The first message is Ruby's image, since a worker made from a Blob cannot fetch the extension's files.
self.onmessage = ({ data }: MessageEvent<RubyImage>): void => {
  void startServing(Promise.resolve(data), (reply) => self.postMessage(reply)).then((serve) => {
    self.onmessage = (event: MessageEvent<Uint8Array>): void => serve(event.data);
  });
};
