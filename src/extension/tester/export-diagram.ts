import * as vscode from 'vscode';
import type { Ask, PatternText } from '../../server/protocol.js';

/** Asks where to save the pattern's diagram. Undefined if the user gives up. */
export async function exportDiagram(
  ask: Ask,
  pattern: PatternText,
  near: vscode.Uri | undefined,
): Promise<vscode.Uri | undefined> {
  const folder =
    near && near.scheme !== 'untitled' ? vscode.Uri.joinPath(near, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  const file = await vscode.window.showSaveDialog({
    title: 'Export the diagram',
    defaultUri: folder && vscode.Uri.joinPath(folder, 'regex.svg'),
    filters: { SVG: ['svg'] },
  });
  if (file)
    await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(await ask('rubyRegex/diagram', pattern)));
  return file;
}
