import { readFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { DRIVER } from '../ruby/driver.js';
import { ProcessRunner } from '../ruby/process-runner.node.js';
import { nodeWorkers } from '../ruby/spawn.node.js';
import type { Platform } from './platform.js';

export function nodePlatform({ extensionUri }: vscode.ExtensionContext): Platform {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist').fsPath;
  return {
    // `workspace.fs` would first ask the window, which slows activation.
    readBuiltFile: (file) => readFile(path.join(dist, file)),
    spawnWorker: nodeWorkers(dist),
    installedRuby: (program, folder) => new ProcessRunner(DRIVER, program, folder),
  };
}
