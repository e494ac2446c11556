import * as vscode from 'vscode';
import { complete, COMPLETION_TRIGGERS, type Completion } from '../service/complete.js';
import { proseToMarkdown } from '../service/markdown.js';
import { rangeOf, RUBY_SELECTOR } from './documents.js';
import type { Services } from './services.js';

export function registerCompletion({ documents }: Services): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      const parsed = await documents.parsed(document);
      return (
        parsed &&
        complete(parsed, document.offsetAt(position)).map((completion, index) => toItem(document, completion, index))
      );
    },
  };
  return vscode.languages.registerCompletionItemProvider(RUBY_SELECTOR, provider, ...COMPLETION_TRIGGERS);
}

function toItem(
  document: vscode.TextDocument,
  { label, help, note, snippet, filter, span, leadsOn }: Completion,
  index: number,
): vscode.CompletionItem {
  return {
    label: { label, description: help },
    kind: vscode.CompletionItemKind.Value,
    detail: help,
    documentation: note && new vscode.MarkdownString(proseToMarkdown(note)),
    insertText: new vscode.SnippetString(snippet),
    filterText: filter,
    sortText: String(index).padStart(4, '0'),
    range: rangeOf(document, span),
    command: leadsOn ? { command: 'editor.action.triggerSuggest', title: 'Suggest' } : undefined,
  };
}
