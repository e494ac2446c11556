import {
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { complete, COMPLETION_TRIGGERS, type Completion } from '../../service/complete.js';
import type { RubyDocument } from '../../service/document.js';
import { proseToMarkdown } from '../../service/markdown.js';
import { cancellable, type Client } from '../client.js';
import { offsetOf, rangeOf } from '../ranges.js';
import type { Session } from '../session.js';

export function serveCompletion(session: Session): ServerCapabilities {
  session.client.connection.onCompletion(
    cancellable(async ({ textDocument, position }) => {
      const { document } = (await session.analyse(textDocument.uri)) ?? {};
      if (!document) return null;
      return complete(document, offsetOf(document, position)).map((each, index) =>
        toItem(session.client, document, each, index),
      );
    }),
  );
  return { completionProvider: { triggerCharacters: [...COMPLETION_TRIGGERS] } };
}

function toItem(
  client: Client,
  document: RubyDocument,
  { label, help, note, snippet, filter, span, leadsOn }: Completion,
  index: number,
): CompletionItem {
  const can = client.can.textDocument?.completion?.completionItem;
  const takesMarkdown = can?.documentationFormat?.includes(MarkupKind.Markdown);
  return {
    label,
    kind: CompletionItemKind.Value,
    detail: help,
    filterText: filter,
    sortText: String(index).padStart(4, '0'),
    textEdit: { range: rangeOf(document, span), newText: can?.snippetSupport ? snippet : withoutTabStops(snippet) },
    ...(can?.snippetSupport && { insertTextFormat: InsertTextFormat.Snippet }),
    ...(can?.labelDetailsSupport && { labelDetails: { description: help } }),
    ...(note && { documentation: takesMarkdown ? { kind: MarkupKind.Markdown, value: proseToMarkdown(note) } : note }),
    ...(leadsOn && client.isOurExtension && { command: { command: 'editor.action.triggerSuggest', title: 'Suggest' } }),
  };
}

function withoutTabStops(snippet: string): string {
  return snippet.replace(
    /\\([\\$}])|\$\{\d+:?([^}]*)\}|\$\d+/g,
    (_, escaped?: string, filling?: string) => escaped ?? filling ?? '',
  );
}
