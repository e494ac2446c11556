import * as vscode from 'vscode';
import { MOST_FILE_BYTES, MOST_TEXT_BYTES, textTooLarge } from '../../ruby/wire.js';
import { subjectBytes } from '../../ruby/subject.js';
import { Refusal } from '../../service/edit.js';
import type { Draft } from '../../service/tester/draft.js';
import { COMMON_ENCODINGS, readSample, readSampleAs, type SampleText } from '../../service/tester/sample-file.js';

const PREVIEW_LENGTH = 60;

function requireWithinLimit<Sample extends SampleText>(sample: Sample): Sample {
  const { length } = subjectBytes(sample.text, sample.escapes);
  if (length > MOST_TEXT_BYTES) throw new Refusal(textTooLarge(length).message);
  return sample;
}

/** While the tester has the focus there is no active editor, so the caller remembers the last. */
export function selectedText(last: vscode.TextEditor | undefined): SampleText {
  const visible = vscode.window.visibleTextEditors;
  const editor = [...visible.filter((each) => each === last), ...visible].find(({ selection }) => !selection.isEmpty);
  if (!editor) throw new Refusal('No text is selected in an editor.');
  return requireWithinLimit({ text: editor.document.getText(editor.selection), escapes: false });
}

/** Undefined if the user gives up. */
export async function textFromFile(near: vscode.Uri | undefined): Promise<Partial<Draft> | undefined> {
  const defaultUri = near && near.scheme !== 'untitled' ? vscode.Uri.joinPath(near, '..') : undefined;
  const [uri] =
    (await vscode.window.showOpenDialog({ title: 'Text for the tester', openLabel: 'Use', defaultUri })) ?? [];
  if (!uri) return undefined;
  const { size } = await vscode.workspace.fs.stat(uri);
  if (size > MOST_FILE_BYTES) throw new Refusal(textTooLarge(size).message);
  const bytes = await vscode.workspace.fs.readFile(uri);
  const read = readSample(bytes);
  const sample = 'text' in read ? read : await askForEncoding(bytes, read.cause);
  const encoding = sample?.escapes ? 'ASCII-8BIT' : 'UTF-8';
  return (
    sample && { ...requireWithinLimit(sample), encoding, conversion: sample.escapes ? 'force_encoding' : 'encode' }
  );
}

async function askForEncoding(bytes: Uint8Array, cause: string): Promise<SampleText | undefined> {
  const items = [...COMMON_ENCODINGS, 'BINARY'].flatMap((label) => {
    const sample = readSampleAs(bytes, label);
    if (!sample) return [];
    const start = Math.max(0, sample.text.search(/[^\0-\x7f]|\\x/) - PREVIEW_LENGTH / 3);
    const preview = sample.text
      .slice(start, start + PREVIEW_LENGTH)
      .replace(/\s+/g, ' ')
      .replaceAll('$(', '$ (');
    return [{ label, description: preview }];
  });
  const chosen = await vscode.window.showQuickPick(items, {
    title: cause,
    placeHolder: "Choose the file's encoding",
    ignoreFocusOut: true,
  });
  return chosen && readSampleAs(bytes, chosen.label);
}
