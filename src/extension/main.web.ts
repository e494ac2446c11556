import type * as vscode from 'vscode';
import { activateWith } from './activate.js';
import { webPlatform } from './platform.web.js';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, webPlatform(context));
}
