import * as vscode from 'vscode';
import type { Diagnostic, Severity } from '../../service/diagnose.js';
import type { Span } from '../../service/document.js';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

export const DIAGNOSTIC_SOURCE = 'Ruby Regex';

/** The diagnostics that the editor shows. Those of a file go when the file does. */
export class Board implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('ruby-regex');
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly extensionUri: vscode.Uri) {
    const deletions = vscode.workspace.createFileSystemWatcher('**', true, true, false);
    this.subscriptions = vscode.Disposable.from(
      this.collection,
      deletions,
      deletions.onDidDelete((uri) => this.clearBelow(uri)),
      vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.clearBelow(uri))),
      vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.clearBelow(oldUri))),
      vscode.workspace.onDidChangeWorkspaceFolders(({ removed }) => removed.forEach(({ uri }) => this.clearBelow(uri))),
    );
  }

  show(file: vscode.Uri, diagnostics: readonly Diagnostic[], rangeOf: (span: Span) => vscode.Range): void {
    const shown = diagnostics.map(({ span, message, severity, rule }) => {
      // The pages are part of the package, and the manifest has the editor open them as previews.
      const code = { value: rule, target: vscode.Uri.joinPath(this.extensionUri, 'docs', 'rules', `${rule}.md`) };
      return Object.assign(new vscode.Diagnostic(rangeOf(span), message, SEVERITIES[severity]), {
        source: DIAGNOSTIC_SOURCE,
        code,
      });
    });
    this.collection.set(file, shown.length > 0 ? shown : undefined);
  }

  /** Clears a file, or every file in a folder. */
  clearBelow(gone: vscode.Uri): void {
    const prefix = `${gone.toString()}/`;
    for (const [uri] of [...this.collection]) if (`${uri.toString()}/`.startsWith(prefix)) this.collection.delete(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
