import * as vscode from 'vscode';
import { definitions } from '../service/navigate/definition.js';
import { highlights } from '../service/navigate/highlights.js';
import { rename, renameTarget } from '../service/navigate/rename.js';
import { rangeOf, RUBY_SELECTOR, workspaceEdit } from './documents.js';
import type { Services } from './services.js';

export function registerNavigation({ documents }: Services): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerDocumentHighlightProvider(RUBY_SELECTOR, {
      async provideDocumentHighlights(document, position) {
        const parsed = await documents.parsed(document);
        const found = parsed ? highlights(parsed, document.offsetAt(position)) : [];
        const kinds = { read: vscode.DocumentHighlightKind.Read, write: vscode.DocumentHighlightKind.Write };
        // With no answer from us, the editor asks the next provider.
        return found.length > 0
          ? found.map(({ span, kind }) => new vscode.DocumentHighlight(rangeOf(document, span), kinds[kind]))
          : undefined;
      },
    }),

    vscode.languages.registerDefinitionProvider(RUBY_SELECTOR, {
      async provideDefinition(document, position) {
        const parsed = await documents.parsed(document);
        return (parsed ? definitions(parsed, document.offsetAt(position)) : []).map(({ from, target, selection }) => ({
          originSelectionRange: rangeOf(document, from),
          targetUri: document.uri,
          targetRange: rangeOf(document, target),
          targetSelectionRange: rangeOf(document, selection),
        }));
      },
    }),

    vscode.languages.registerRenameProvider(RUBY_SELECTOR, {
      async prepareRename(document, position) {
        const parsed = await documents.parsed(document);
        const target = parsed && renameTarget(parsed, document.offsetAt(position));
        if (!parsed || !target) return undefined;
        // Renaming to the same name finds every reason to refuse, before the user types a new one.
        rename(parsed, target, target.name);
        return { range: rangeOf(document, target.span), placeholder: target.name };
      },

      async provideRenameEdits(document, position, newName) {
        const parsed = await documents.parsed(document);
        const target = parsed && renameTarget(parsed, document.offsetAt(position));
        if (!parsed || !target) return undefined;
        return workspaceEdit(document, rename(parsed, target, newName).get(parsed) ?? []);
      },
    }),
  );
}
