import * as vscode from 'vscode';
import { decodeSource } from '../service/decode.js';
import {
  BUNDLED_RUBY,
  findProjectRuby,
  nearestRubyVersion,
  VERSION_FILES_GLOB,
  type Folder,
  type RubyVersion,
} from '../service/project-ruby.js';

/** Knows which Ruby each file is written for. */
export class RubyVersions implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly byFolder = new Map<string, Promise<RubyVersion>>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly log: vscode.LogOutputChannel) {
    const forget = (): void => {
      this.byFolder.clear();
      this.changed.fire();
    };
    const watcher = vscode.workspace.createFileSystemWatcher(VERSION_FILES_GLOB);
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(forget)),
      vscode.workspace.onDidChangeWorkspaceFolders(forget),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration('rubyRegex.rubyVersion') && forget(),
      ),
    );
  }

  of(file: vscode.Uri): Promise<RubyVersion> {
    const folders = foldersAbove(file);
    const key = folders[0]?.toString() ?? '';
    const version = this.byFolder.get(key) ?? this.find(file, folders);
    this.byFolder.set(key, version);
    return version;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async find(file: vscode.Uri, folders: readonly vscode.Uri[]): Promise<RubyVersion> {
    const setting = String(vscode.workspace.getConfiguration('rubyRegex', file).get<string>('rubyVersion') ?? '');
    const chosen = nearestRubyVersion(setting);
    if (chosen) return chosen;
    if (setting)
      void vscode.window.showWarningMessage(
        'The setting rubyRegex.rubyVersion is ignored: it is not a version such as 3.3.',
      );
    const found = await findProjectRuby(folders.map(inWorkspace));
    this.log.info(
      `${vscode.workspace.asRelativePath(folders[0] ?? file)}: Ruby ${found?.version ?? BUNDLED_RUBY}, from ${found?.file ?? 'the default'}`,
    );
    return found?.version ?? BUNDLED_RUBY;
  }
}

/** From a file's folder up to its workspace folder. An untitled document counts as part of the first of those. */
export function foldersAbove(file: vscode.Uri): vscode.Uri[] {
  if (file.scheme === 'untitled') return vscode.workspace.workspaceFolders?.slice(0, 1).map(({ uri }) => uri) ?? [];
  const top = vscode.workspace.getWorkspaceFolder(file)?.uri.path.replace(/\/$/, '') ?? '';
  const folders: vscode.Uri[] = [];
  for (let path = file.path; path.length > top.length && path.includes('/');) {
    path = path.slice(0, path.lastIndexOf('/'));
    folders.push(file.with({ path: path || '/', query: '', fragment: '' }));
  }
  return folders;
}

/** The text of a file, or undefined if it cannot be read. */
export async function readText(file: vscode.Uri): Promise<string | undefined> {
  try {
    return decodeSource(await vscode.workspace.fs.readFile(file)).text;
  } catch {
    return undefined;
  }
}

function inWorkspace(folder: vscode.Uri): Folder {
  let names: Promise<string[]> | undefined;
  const list = async (): Promise<string[]> => (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  return {
    names: () => (names ??= list().catch(() => [])),
    read: (name) => readText(vscode.Uri.joinPath(folder, name)),
  };
}
