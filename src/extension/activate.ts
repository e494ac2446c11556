import * as vscode from 'vscode';
import { Analyzer } from '../service/document.js';
import { registerCodeActions } from './code-actions.js';
import { registerCodeLens } from './code-lens.js';
import { registerColours } from './colours.js';
import { registerCompletion } from './completion.js';
import { Board } from './diagnostics/board.js';
import { registerCheckWorkspace } from './diagnostics/check-workspace.js';
import { registerLiveDiagnostics } from './diagnostics/live.js';
import { Documents } from './documents.js';
import { registerHover } from './hover.js';
import { registerNavigation } from './navigation.js';
import { Projects } from './projects.js';
import type { Services } from './services.js';
import type { Platform } from './platform.js';
import { registerTester } from './tester/register.js';

export async function activateWith(context: vscode.ExtensionContext, platform: Platform): Promise<void> {
  const log = vscode.window.createOutputChannel('Ruby Regex', { log: true });
  const analyzer = await Analyzer.load(await platform.readBuiltFile('prism.wasm'));
  const projects = new Projects(log);
  const board = new Board(context.extensionUri);
  const services: Services = { log, analyzer, projects, documents: new Documents(analyzer, projects) };

  context.subscriptions.push(
    log,
    projects,
    board,
    registerLiveDiagnostics(services, board),
    registerCheckWorkspace(services, board),
    registerCodeActions(services),
    registerColours(services),
    registerHover(services),
    registerCodeLens(services),
    registerCompletion(services),
    registerNavigation(services),
    registerTester(context, services, platform),
  );
}
