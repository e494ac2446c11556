import * as vscode from 'vscode';
import { Analyzer } from '../service/document.js';
import { registerCodeLens } from './code-lens.js';
import { registerCompletion } from './completion.js';
import { registerDiagnostics } from './diagnostics.js';
import { Documents } from './documents.js';
import { registerHover } from './hover.js';
import { registerNavigation } from './navigation.js';
import { RubyVersions } from './ruby-versions.js';
import type { Services } from './services.js';
import type { Platform } from './tester/platform.js';
import { registerTester } from './tester/register.js';

export async function activateWith(context: vscode.ExtensionContext, platform: Platform): Promise<void> {
  const log = vscode.window.createOutputChannel('Ruby Regex', { log: true });
  const analyzer = await Analyzer.load(
    await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist', 'prism.wasm')),
  );
  const versions = new RubyVersions(log);
  const services: Services = { log, analyzer, versions, documents: new Documents(analyzer, versions) };

  context.subscriptions.push(
    log,
    versions,
    registerDiagnostics(services),
    registerHover(services),
    registerCodeLens(services),
    registerCompletion(services),
    registerNavigation(services),
    registerTester(context, services, platform),
  );
}
