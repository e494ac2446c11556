import * as vscode from 'vscode';
import { DocumentHighlightRequest } from 'vscode-languageclient';
import { asRange, isRuby, TYPING_PAUSE_MS } from './documents.js';
import type { Server } from './server.js';

/**
 * Outlines the group at the cursor and what refers to it. VS Code would ask for highlights only on a word, and
 * would take another extension's empty answer before ours.
 */
export function registerHighlights(server: Server): vscode.Disposable {
  const outline = vscode.window.createTextEditorDecorationType({
    outline: '1px solid',
    outlineColor: new vscode.ThemeColor('rubyRegex.groupHighlight'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let asking: vscode.CancellationTokenSource | undefined;
  let marked: vscode.TextEditor | undefined;

  async function mark(editor: vscode.TextEditor | undefined, token: vscode.CancellationToken): Promise<void> {
    // The setting is a boolean in older profiles.
    const setting =
      editor && vscode.workspace.getConfiguration('editor', editor.document).get<unknown>('occurrencesHighlight');
    const isWanted =
      editor && isRuby(editor.document) && editor.selection.isEmpty && setting !== 'off' && setting !== false;
    const { code2ProtocolConverter } = server.client;
    const params =
      isWanted && code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    const found = params ? await server.client.sendRequest(DocumentHighlightRequest.type, params, token) : null;
    if (token.isCancellationRequested) return;
    if (marked && (marked !== editor || !found)) marked.setDecorations(outline, []);
    marked = found ? editor : undefined;
    marked?.setDecorations(outline, found?.map(({ range }) => asRange(range)) ?? []);
  }

  const markSoon = (): void => {
    clearTimeout(timer);
    asking?.cancel();
    const { token } = (asking = new vscode.CancellationTokenSource());
    timer = setTimeout(() => void mark(vscode.window.activeTextEditor, token).catch(server.logError), TYPING_PAUSE_MS);
  };
  return vscode.Disposable.from(
    outline,
    { dispose: () => clearTimeout(timer) },
    server.onDidStart(markSoon),
    vscode.window.onDidChangeActiveTextEditor(markSoon),
    vscode.window.onDidChangeTextEditorSelection(markSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document === marked?.document && markSoon()),
  );
}
