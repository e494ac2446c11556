import * as vscode from 'vscode';
import { webWorkers } from '../ruby/spawn.web.js';
import type { Platform } from './platform.js';

export function webPlatform({ extensionUri }: vscode.ExtensionContext): Platform {
  const readBuiltFile: Platform['readBuiltFile'] = (file) =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', file));
  return { readBuiltFile, spawnWorker: webWorkers(readBuiltFile) };
}
