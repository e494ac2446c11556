import type * as vscode from 'vscode';
import { activateWith } from './activate.js';
import { nodePlatform } from './platform.node.js';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  return activateWith(context, nodePlatform(context));
}
