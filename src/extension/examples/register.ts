import * as vscode from 'vscode';
import type { Framework } from '../../server/protocol.js';
import { isRuby } from '../documents.js';
import type { Server } from '../server.js';
import type { Rubies } from '../tester/rubies.js';
import { ExampleExplorer } from './explorer.js';

export function registerExamples(server: Server, rubies: Rubies): vscode.Disposable {
  const exportAs = (framework: Framework) => () => exportActiveFile(server, framework);
  return vscode.Disposable.from(
    new ExampleExplorer(server, rubies),
    vscode.commands.registerCommand('rubyRegex.exportMinitest', exportAs('minitest')),
    vscode.commands.registerCommand('rubyRegex.exportRSpec', exportAs('rspec')),
  );
}

async function exportActiveFile(server: Server, framework: Framework): Promise<void> {
  const source = (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document;
  const request = source &&
    isRuby(source) && { uri: source.uri.toString(), name: vscode.workspace.asRelativePath(source.uri) };
  const content = request && (await server.ask('rubyRegex/exportExamples', { ...request, framework }));
  if (!content) {
    void vscode.window.showInformationMessage(
      'This file has no examples. Add one from the tester, or write # ruby-regex:match "text" above a regex.',
    );
    return;
  }
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'ruby', content }));
}
