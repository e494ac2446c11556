import * as vscode from 'vscode';
import type { PatternText } from '../../service/tester/shown-pattern.js';

/** Asks where to save the pattern's diagram. Undefined if the user gives up. */
export async function exportDiagram(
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
  // Loaded late, because measuring text needs tables that would slow activation.
  const { diagramFile } = await import('../../service/tester/diagram-file.js');
  if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(diagramFile(pattern)));
  return file;
}
