import * as vscode from 'vscode';
import { DRIVER } from '../../ruby/driver.js';
import { ProcessRunner } from '../../ruby/process-runner.node.js';
import { nodeWorkers } from '../../ruby/spawn.node.js';
import type { Platform } from './platform.js';

export function nodePlatform({ extensionUri }: vscode.ExtensionContext): Platform {
  return {
    spawnWorker: nodeWorkers(vscode.Uri.joinPath(extensionUri, 'dist').fsPath),
    installedRuby: (program, folder) => new ProcessRunner(DRIVER, program, folder),
  };
}
