import * as vscode from 'vscode';
import { registerCheckWorkspace } from './check-workspace.js';
import { registerColours } from './colours.js';
import { fixAll } from './fix-all.js';
import { registerHighlights } from './highlights.js';
import type { Platform } from './platform.js';
import { Server } from './server.js';
import { registerTabs } from './tabs.js';
import { registerTester } from './tester/register.js';

export async function activateWith(context: vscode.ExtensionContext, platform: Platform): Promise<void> {
  const log = vscode.window.createOutputChannel('Ruby Regex', { log: true });
  const server = new Server(platform, log);
  const { registerCommand, executeCommand } = vscode.commands;
  context.subscriptions.push(
    server,
    log,
    registerTabs(server),
    registerCheckWorkspace(server),
    registerColours(server),
    registerHighlights(server),
    registerTester(context, server, platform),
    registerCommand('rubyRegex.restartServer', () => server.restart()),
    registerCommand('rubyRegex.fixAll', fixAll),
    registerCommand('rubyRegex.openRule', (rule: unknown) => {
      if (typeof rule !== 'string' || !/^[a-z-]+$/.test(rule)) return;
      const page = vscode.Uri.joinPath(context.extensionUri, 'docs', 'rules', `${rule}.md`);
      return executeCommand('vscode.openWith', page, 'vscode.markdown.preview.editor');
    }),
  );
  await server.client.start();
}
