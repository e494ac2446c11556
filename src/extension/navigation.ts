import * as vscode from 'vscode';
import { Refusal } from '../service/edit.js';
import { definitions } from '../service/navigate/definition.js';
import { highlights } from '../service/navigate/highlights.js';
import { mayUseGroup, rename, renameTarget } from '../service/navigate/rename.js';
import { rangeOf, RUBY_SELECTOR, workspaceEdit } from './documents.js';
import { asPlainText } from './notifications.js';
import type { Services } from './services.js';
import { currentText, workspaceRubyFiles } from './workspace-folders.js';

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

      async provideRenameEdits(document, position, newName, token) {
        const parsed = await documents.parsed(document);
        const target = parsed && renameTarget(parsed, document.offsetAt(position));
        if (!parsed || !target) return undefined;
        const { edits, constants } = rename(parsed, target, newName);
        const edit = workspaceEdit(document, edits);
        if (constants.length > 0) await refuseIfUsedElsewhere(document.uri, target.name, constants, token);
        return edit;
      },
    }),
  );
}

async function refuseIfUsedElsewhere(
  own: vscode.Uri,
  name: string,
  constants: readonly string[],
  token: vscode.CancellationToken,
): Promise<void> {
  for (const file of await workspaceRubyFiles(token)) {
    if (token.isCancellationRequested) throw new vscode.CancellationError();
    if (file.toString() === own.toString()) continue;
    const text = await currentText(file).catch(() => '');
    if (text && mayUseGroup(text, name, constants)) {
      throw new Refusal(
        `${asPlainText(vscode.workspace.asRelativePath(file))} mentions both ${constants.join(' or ')} and ${name}, and may read the group.`,
      );
    }
  }
}
