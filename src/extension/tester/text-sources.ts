import * as vscode from 'vscode';
import { MOST_FILE_BYTES, MOST_TEXT_BYTES, textTooLarge } from '../../ruby/wire.js';
import { subjectBytes } from '../../ruby/subject.js';
import type { Ask, Draft, SampleText } from '../../server/protocol.js';
import { Refusal } from '../refusal.js';

function requireWithinLimit<Sample extends SampleText>(sample: Sample): Sample {
  const { length } = subjectBytes(sample.text, sample.escapes);
  if (length > MOST_TEXT_BYTES) throw new Refusal(textTooLarge(length).message);
  return sample;
}

/** While the tester has the focus there is no active editor, so the caller remembers the last. */
export function selectedText(last: vscode.TextEditor | undefined): Partial<Draft> {
  const visible = vscode.window.visibleTextEditors;
  const editor = [...visible.filter((each) => each === last), ...visible].find(({ selection }) => !selection.isEmpty);
  if (!editor) throw new Refusal('No text is selected in an editor.');
  return requireWithinLimit({ text: editor.document.getText(editor.selection), escapes: false, droppedMark: false });
}

/** Undefined if the user gives up. */
export async function textFromFile(ask: Ask, near: vscode.Uri | undefined): Promise<Partial<Draft> | undefined> {
  const defaultUri = near && near.scheme !== 'untitled' ? vscode.Uri.joinPath(near, '..') : undefined;
  const [uri] =
    (await vscode.window.showOpenDialog({ title: 'Text for the tester', openLabel: 'Use', defaultUri })) ?? [];
  if (!uri) return undefined;
  const { size } = await vscode.workspace.fs.stat(uri);
  if (size > MOST_FILE_BYTES) throw new Refusal(textTooLarge(size).message);
  const bytes = await vscode.workspace.fs.readFile(uri);
  const sample = await decode(ask, bytes);
  const encoding = sample?.escapes ? 'ASCII-8BIT' : 'UTF-8';
  return (
    sample && { ...requireWithinLimit(sample), encoding, conversion: sample.escapes ? 'force_encoding' : 'encode' }
  );
}

/** Asks for the encoding of a file that does not say its own. */
async function decode(ask: Ask, bytes: Uint8Array, encoding?: string): Promise<SampleText | undefined> {
  const read = await ask('rubyRegex/readSample', { bytes, encoding });
  if ('text' in read) return read;
  // In an item, `$(name)` would be drawn as an icon.
  const items = read.previews.map((each) => ({ label: each.encoding, description: each.text.replaceAll('$(', '$ (') }));
  const options = { title: read.cause, placeHolder: "Choose the file's encoding", ignoreFocusOut: true };
  const chosen = await vscode.window.showQuickPick(items, options);
  return chosen && decode(ask, bytes, chosen.label);
}
