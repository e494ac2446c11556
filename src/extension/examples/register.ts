import * as vscode from 'vscode';
import { exportExamples, type Framework } from '../../service/examples/export.js';
import { findExamples } from '../../service/examples/find.js';
import { isRuby } from '../documents.js';
import type { Services } from '../services.js';
import type { Rubies } from '../tester/rubies.js';
import { ExampleExplorer } from './explorer.js';

export function registerExamples(services: Services, rubies: Rubies): vscode.Disposable {
  const exportAs = (framework: Framework) => () => exportActiveFile(services, framework);
  return vscode.Disposable.from(
    new ExampleExplorer(services, rubies),
    vscode.commands.registerCommand('rubyRegex.exportMinitest', exportAs('minitest')),
    vscode.commands.registerCommand('rubyRegex.exportRSpec', exportAs('rspec')),
  );
}

async function exportActiveFile({ documents }: Services, framework: Framework): Promise<void> {
  const source = (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document;
  const document = source && isRuby(source) ? await documents.parsed(source) : undefined;
  if (!source || !document || findExamples(document).length === 0) {
    void vscode.window.showInformationMessage(
      'This file has no examples. Add one from the tester, or write # ruby-regex:match "text" above a regex.',
    );
    return;
  }
  const content = exportExamples([{ name: vscode.workspace.asRelativePath(source.uri), document }], framework);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'ruby', content }));
}
