import * as vscode from 'vscode';
import { registerExamples } from '../examples/register.js';
import type { Platform } from '../platform.js';
import { TEST_COMMAND, type Server } from '../server.js';
import { isAttack } from './draft-fields.js';
import { placeOfCursor, TesterPanel } from './panel.js';
import { Rubies } from './rubies.js';
import { SampleStorage } from './sample-storage.js';
import { isInteger, isString, recordOf } from './shape.js';
import type { Place } from './target.js';

const VIEW_TYPE = 'rubyRegex.tester';
const LAST_PLACE = 'tester.place';
const isStoredPlace = recordOf({ uri: isString, offset: isInteger });

/** The tester and the examples, which share one Ruby. It starts only when one of them needs it. */
export function registerTester(
  context: vscode.ExtensionContext,
  server: Server,
  platform: Platform,
): vscode.Disposable {
  const rubies = new Rubies(platform);
  const storage = new SampleStorage(context.storageUri ?? context.globalStorageUri, server.log);
  let current: TesterPanel | undefined;

  const remember = (place: Place | undefined): void =>
    void context.workspaceState.update(LAST_PLACE, place && { uri: place.uri.toString(), offset: place.offset });
  const toPlace = (stored: unknown): Place | undefined =>
    isStoredPlace(stored) ? { uri: vscode.Uri.parse(stored.uri), offset: stored.offset } : undefined;

  function adopt(panel: vscode.WebviewPanel): TesterPanel {
    // Ruby boots while the page loads.
    if (rubies.choose(undefined, { view: 'matches' }).runtime === 'bundled') rubies.bundled.rehearse();
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    panel.onDidDispose(() => (current = undefined));
    return (current = new TesterPanel(
      panel,
      server,
      storage,
      rubies,
      vscode.Uri.joinPath(context.extensionUri, 'dist'),
      remember,
    ));
  }

  /** With the slow input of a diagnostic as `attack`, it opens on the plot. */
  function open(uri?: unknown, offset?: unknown, attack?: unknown): Promise<void> {
    const place = toPlace({ uri, offset }) ?? placeOfCursor(vscode.window.activeTextEditor);
    const isFromTester = current?.panel.active && !place;
    current?.panel.reveal();
    if (isFromTester) return Promise.resolve();
    const create = (): vscode.WebviewPanel =>
      vscode.window.createWebviewPanel(VIEW_TYPE, 'Regex Tester', vscode.ViewColumn.Beside, {
        retainContextWhenHidden: true,
      });
    return (current ?? adopt(create())).open(place, isAttack(attack) ? { view: 'timing', attack } : undefined);
  }

  return vscode.Disposable.from(
    { dispose: () => storage.save() },
    rubies,
    registerExamples(server, rubies),
    vscode.commands.registerCommand(TEST_COMMAND, open),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel) {
        if (current) panel.dispose();
        else await adopt(panel).restore(toPlace(context.workspaceState.get(LAST_PLACE)));
      },
    }),
    vscode.workspace.onWillRenameFiles(() => current && storage.expectRename()),
    vscode.workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) {
        storage.rename(oldUri, newUri);
        current?.renamed(oldUri, newUri);
      }
    }),
  );
}
