import path from 'node:path';
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { DRIVER } from '../ruby/driver.js';
import { ProcessRunner } from '../ruby/process-runner.node.js';
import { nodeWorkers } from '../ruby/spawn.node.js';
import type { Platform } from './platform.js';

export function nodePlatform({ extensionUri }: vscode.ExtensionContext): Platform {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist').fsPath;
  // The client hands these to `fork`. JSON would not carry a file's bytes.
  const options = { cwd: dist, serialization: 'advanced' };
  const server = { module: path.join(dist, 'server.cjs'), transport: TransportKind.ipc, options };
  return {
    makeClient: (id, name, clientOptions) => new LanguageClient(id, name, server, clientOptions),
    spawnWorker: nodeWorkers(dist),
    installedRuby: (program, folder) => new ProcessRunner(DRIVER, program, folder),
  };
}
