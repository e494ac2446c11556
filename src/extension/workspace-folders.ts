import * as vscode from 'vscode';
import { decodeSource } from '../project/decode.js';
import { tooLargeMessage, UnreadableCode } from '../service/document.js';
import type { Entry, Folder } from '../service/folder.js';
import { rubyFilesIn } from '../service/ruby-files.js';

/** A file's text as the editor has it, or else as it is saved. Throws `UnreadableCode` with the cause. */
export async function currentText(file: vscode.Uri): Promise<string> {
  const open = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  return open?.getText() ?? savedText(file);
}

async function savedText(file: vscode.Uri): Promise<string> {
  try {
    const refusal = tooLargeMessage((await vscode.workspace.fs.stat(file)).size);
    if (refusal) throw new UnreadableCode(refusal);
    return decodeSource(await vscode.workspace.fs.readFile(file)).text;
  } catch (cause) {
    throw new UnreadableCode((cause as Error).message, { cause });
  }
}

export class EditorFolder implements Folder {
  private listing: Promise<Entry[]> | undefined;

  constructor(readonly uri: vscode.Uri) {}

  entries(): Promise<Entry[]> {
    const list = async (): Promise<Entry[]> =>
      (await vscode.workspace.fs.readDirectory(this.uri)).map(([name, type]) => ({
        name,
        isFolder: type === vscode.FileType.Directory,
      }));
    return (this.listing ??= list().catch(() => []));
  }

  read(name: string): Promise<string | undefined> {
    return savedText(this.uriOf(name)).catch(() => undefined);
  }

  child(name: string): this {
    return new EditorFolder(this.uriOf(name)) as this;
  }

  pathOf(name: string): string {
    return vscode.workspace.asRelativePath(this.uriOf(name));
  }

  uriOf(name: string): vscode.Uri {
    return vscode.Uri.joinPath(this.uri, name);
  }
}

/** From a file's folder up to its workspace folder. An untitled document counts as part of the first of those. */
export function foldersAbove(file: vscode.Uri): EditorFolder[] {
  if (file.scheme === 'untitled')
    return vscode.workspace.workspaceFolders?.slice(0, 1).map(({ uri }) => new EditorFolder(uri)) ?? [];
  const top = vscode.workspace.getWorkspaceFolder(file)?.uri.path.replace(/\/$/, '') ?? '';
  const folders: EditorFolder[] = [];
  for (let path = file.path; path.length > top.length && path.includes('/');) {
    path = path.slice(0, path.lastIndexOf('/'));
    folders.push(new EditorFolder(file.with({ path: path || '/', query: '', fragment: '' })));
  }
  return folders;
}

/** Every Ruby file of the workspace that no .gitignore file ignores. */
export async function workspaceRubyFiles(token: vscode.CancellationToken): Promise<vscode.Uri[]> {
  const files: vscode.Uri[] = [];
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    for await (const { folder, name } of rubyFilesIn(new EditorFolder(uri))) {
      if (token.isCancellationRequested) return files;
      files.push(folder.uriOf(name));
    }
  }
  return files;
}
