import * as vscode from 'vscode';
import {
  BadConfiguration,
  findProjectSeverities,
  PROJECT_FILE,
  readSeverities,
  type Severities,
} from '../service/configuration.js';
import {
  BUNDLED_RUBY,
  findProjectRuby,
  nearestRubyVersion,
  VERSION_FILE_NAMES,
  type RubyVersion,
} from '../service/project-ruby.js';
import { asPlainText } from './notifications.js';
import { foldersAbove, type EditorFolder } from './workspace-folders.js';

export interface Project {
  ruby: RubyVersion;
  severities: Severities;
}

/** Knows the Ruby version and the severities that hold for each file. */
export class Projects implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly byFolder = new Map<string, Promise<Project>>();
  private readonly complaints = new Set<string>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly log: vscode.LogOutputChannel) {
    const forget = (): void => {
      this.byFolder.clear();
      this.changed.fire();
    };
    const watcher = vscode.workspace.createFileSystemWatcher(`**/{${[...VERSION_FILE_NAMES, PROJECT_FILE].join(',')}}`);
    const affectsUs = (event: vscode.ConfigurationChangeEvent): boolean =>
      ['rubyVersion', 'rules'].some((name) => event.affectsConfiguration(`rubyRegex.${name}`));
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(forget)),
      vscode.workspace.onDidChangeWorkspaceFolders(forget),
      vscode.workspace.onDidChangeConfiguration((event) => affectsUs(event) && forget()),
    );
  }

  of(file: vscode.Uri): Promise<Project> {
    const folders = foldersAbove(file);
    const key = folders[0]?.uri.toString() ?? '';
    const project = this.byFolder.get(key) ?? this.find(vscode.workspace.getConfiguration('rubyRegex', file), folders);
    this.byFolder.set(key, project);
    return project;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async find(settings: vscode.WorkspaceConfiguration, folders: readonly EditorFolder[]): Promise<Project> {
    const fromSettings = await this.orComplain(() =>
      readSeverities({ ...settings.get<object>('rules') }, 'The setting rubyRegex.rules'),
    );
    // The project file wins, so that the editor agrees with the command line.
    const severities = { ...fromSettings, ...(await this.orComplain(() => findProjectSeverities(folders))) };
    return { ruby: await this.findRuby(String(settings.get<string>('rubyVersion') ?? ''), folders), severities };
  }

  private async findRuby(setting: string, folders: readonly EditorFolder[]): Promise<RubyVersion> {
    const chosen = nearestRubyVersion(setting);
    if (chosen) return chosen;
    if (setting) this.complain('The setting rubyRegex.rubyVersion: it is not a version such as 3.3.');
    const found = await findProjectRuby(folders);
    this.log.info(
      `${folders[0]?.pathOf('.')}: Ruby ${found?.version ?? BUNDLED_RUBY}, from ${found?.file ?? 'the default'}`,
    );
    return found?.version ?? BUNDLED_RUBY;
  }

  private async orComplain(read: () => Severities | Promise<Severities>): Promise<Severities> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof BadConfiguration)) throw error;
      this.complain(error.message);
      return {};
    }
  }

  private complain(message: string): void {
    if (!this.complaints.has(message))
      void vscode.window.showWarningMessage(asPlainText(`Ruby Regex ignores this. ${message}`));
    this.complaints.add(message);
  }
}
