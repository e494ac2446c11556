import type * as vscode from 'vscode';
import { activateWith } from './activate.js';
import { nodePlatform } from './platform.node.js';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, nodePlatform(context));
}
