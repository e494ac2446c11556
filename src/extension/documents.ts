import * as vscode from 'vscode';
import type { DocumentSelector, Range } from 'vscode-languageclient';
import type { Span } from '../server/protocol.js';

/** Long enough to skip the states between two keystrokes of a fast typist. */
export const TYPING_PAUSE_MS = 120;

/** Without an extension that knows ERB, VS Code takes a template for HTML, Ruby or plain text. */
export const RUBY_SELECTOR = [
  ...['ruby', 'gemfile', 'erb', 'html.erb'].map((language) => ({ language })),
  { pattern: '**/*.{erb,rhtml}' },
] satisfies DocumentSelector;

export function isRuby(document: vscode.TextDocument): boolean {
  return vscode.languages.match(RUBY_SELECTOR, document) > 0;
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function asRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Undefined if it is gone. Asking VS Code for an untitled document that was closed would make a new one. */
export async function documentAt(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (uri.scheme === 'untitled')
    return vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  return vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
}
