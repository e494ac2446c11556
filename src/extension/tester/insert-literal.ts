import * as vscode from 'vscode';
import type { Ask, Draft } from '../../server/protocol.js';
import { isRuby } from '../documents.js';
import { Refusal } from '../refusal.js';

/** Writes a scratch pattern at the cursor of the Ruby file that last had the focus, and names that place. */
export async function insertLiteral(ask: Ask, draft: Draft, last: vscode.TextEditor | undefined): Promise<string> {
  const visible = vscode.window.visibleTextEditors.filter(({ document }) => isRuby(document));
  const editor = visible.find((each) => each === last) ?? visible[0];
  if (!editor) throw new Refusal('No Ruby file is in sight. Open one, and put the cursor where the regex should go.');
  const { source, flags, values } = draft;
  const { document, selection } = editor;
  const line = document.lineAt(selection.start);
  const indent = line.text.slice(0, line.firstNonWhitespaceCharacterIndex);
  const literal = await ask('rubyRegex/writeLiteral', { source, flags, codes: values.map(({ code }) => code), indent });
  if (!(await editor.edit((edit) => edit.replace(selection, literal))))
    throw new Refusal('The file could not be edited. It may be read-only, or have changed just now.');
  editor.revealRange(selection);
  return `${vscode.workspace.asRelativePath(document.uri)}:${selection.start.line + 1}`;
}
