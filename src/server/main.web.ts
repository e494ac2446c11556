import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { Analyzer } from '../service/document.js';
import { serve } from './server.js';

// The first message is Prism, since a worker cannot read the extension's files.
self.onmessage = ({ data }: MessageEvent<Uint8Array>): void => {
  const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
  serve(connection, { analyzer: Analyzer.load(data), nextTurn: () => new Promise((resolve) => setTimeout(resolve)) });
};
