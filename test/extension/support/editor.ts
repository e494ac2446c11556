import assert from 'node:assert/strict';
import * as vscode from 'vscode';

export const workspaceUri = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

export async function writeFile(name: string, content: string | Uint8Array) {
  await vscode.workspace.fs.writeFile(workspaceUri(name), typeof content === 'string' ? Buffer.from(content) : content);
  return workspaceUri(name);
}

/** Writes a file into the workspace and shows it, once the extension is running. */
export async function openFile(name: string, content: string | Uint8Array) {
  const editor = await vscode.window.showTextDocument(await writeFile(name, content));
  await eventually(() => assert.ok(vscode.extensions.getExtension('ruby-regex.ruby-regex').isActive, 'not activated'));
  return editor;
}

/** The position `offset` units into the first `text` of the document. */
export function positionOf(document: vscode.TextDocument, text: string, offset = 0) {
  const index = document.getText().indexOf(text);
  assert.notEqual(index, -1, `no ${text} in the document`);
  return document.positionAt(index + offset);
}

export const diagnosticsOf = (uri: vscode.Uri) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Ruby Regex');

/** Repeats `check` until it stops throwing. */
export async function eventually<Result>(check: () => Result | PromiseLike<Result>, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
