import * as vscode from 'vscode';
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type MessageTransports,
} from 'vscode-languageclient/browser.js';
import { webWorkers } from '../ruby/spawn.web.js';
import type { Platform } from './platform.js';

export function webPlatform({ extensionUri }: vscode.ExtensionContext): Platform {
  const readBuiltFile = (file: string): Thenable<Uint8Array> =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', file));

  /** Starts a new worker each time, where the library's client would keep a dead one. */
  class WorkerClient extends BaseLanguageClient {
    private worker: Worker | undefined;

    protected async createMessageTransports(): Promise<MessageTransports> {
      this.worker?.terminate();
      const [script, prism] = await Promise.all([readBuiltFile('server.web.js'), readBuiltFile('prism.wasm')]);
      // The editor refuses to start a worker from an extension's URL, but not from a Blob.
      const worker = new Worker(URL.createObjectURL(new Blob([new Uint8Array(script)], { type: 'text/javascript' })));
      this.worker = worker;
      worker.postMessage(prism);
      // A worker has no exit to report, so an uncaught error stands for its crash.
      worker.onerror = (): void => void (this.worker === worker && this.handleConnectionClosed());
      return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
    }
  }

  return {
    makeClient: (id, name, options) => new WorkerClient(id, name, options),
    spawnWorker: webWorkers(readBuiltFile),
  };
}
