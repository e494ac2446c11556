import * as vscode from 'vscode';
import type { Draft } from '../../service/tester/draft.js';
import { regexAtCursor } from '../../service/tester/tracking.js';
import { isRuby } from '../documents.js';
import type { Services } from '../services.js';
import { pageHtml } from './html.js';
import { SETTINGS, type Rubies } from './rubies.js';
import type { SampleStorage } from './sample-storage.js';
import { Tester } from './tester.js';
import { documentAt, RegexVisit, Visit } from './visit.js';

/** Lets a burst of keystrokes or cursor moves end before the file is read. */
const SETTLE_MS = 80;

export interface Place {
  uri: vscode.Uri;
  offset: number;
}

export function placeOfCursor(editor: vscode.TextEditor | undefined): Place | undefined {
  if (!editor || !isRuby(editor.document)) return undefined;
  return { uri: editor.document.uri, offset: editor.document.offsetAt(editor.selection.start) };
}

/** An open tester, and what it watches in the editor. */
export class TesterPanel {
  private readonly tester: Tester;
  private queue: Promise<void> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private cursor?: Place;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly services: Services,
    private readonly storage: SampleStorage,
    rubies: Rubies,
    dist: vscode.Uri,
    private readonly onMove: (place: Place | undefined) => void,
  ) {
    const { webview } = panel;
    const tester = (this.tester = new Tester(webview, rubies, services.log));
    const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml({
      script: address('webview.js'),
      style: address('webview.css'),
      source: webview.cspSource,
    });

    const listeners = vscode.Disposable.from(
      // The page may be ready before the first regex has been read.
      webview.onDidReceiveMessage((data) => this.queue.then(() => tester.receive(data))),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.uri.toString() !== tester.onRegex?.uri.toString() || contentChanges.length === 0) return;
        tester.onRegex.track(contentChanges);
        this.settle();
      }),
      vscode.workspace.onDidDeleteFiles(() => this.settle()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTINGS) && tester.rerun()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => tester.rerun()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      tester.stop();
      void storage.save();
    });
  }

  /** Goes to the regex at a place, or to the blank tester if there is none. `patch` is for that regex. */
  open(place: Place | undefined, patch?: Partial<Draft>): Promise<void> {
    this.cursor = undefined;
    return this.inTurn(async () => {
      await this.tester.update((visit) => visit.refresh());
      if (place && (await this.goTo(place))) return this.tester.take(patch);
      this.tester.show(await Visit.blank(this.storage));
      this.onMove(undefined);
    });
  }

  renamed(from: vscode.Uri, to: vscode.Uri): void {
    const visit = this.tester.onRegex;
    const [file, moved] = [visit?.uri.toString(), from.toString()];
    if (visit && (file === moved || file?.startsWith(`${moved}/`)))
      visit.uri = to.with({ path: to.path + visit.uri.path.slice(from.path.length) });
    this.settle();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || editor !== vscode.window.activeTextEditor) return;
    this.tester.lastEditor = editor;
    // A selection may be meant as the sample, and must not take the tester elsewhere.
    this.cursor = editor.selection.isEmpty && !this.tester.pinned ? placeOfCursor(editor) : undefined;
    if (this.cursor) this.settle();
  }

  private settle(): void {
    clearTimeout(this.timer);
    const catchUp = async (): Promise<void> => {
      const { cursor } = this;
      this.cursor = undefined;
      await this.tester.update((visit) => visit.refresh());
      if (cursor && !this.tester.pinned) await this.goTo(cursor);
      const visit = this.tester.onRegex;
      if (visit) this.onMove({ uri: visit.uri, offset: visit.span.start });
    };
    this.timer = setTimeout(() => void this.inTurn(catchUp), SETTLE_MS);
  }

  /** False if there is no regex there. */
  private async goTo({ uri, offset }: Place): Promise<boolean> {
    const document = await documentAt(uri);
    const parsed = document && (await this.services.documents.parsed(document));
    const regex = parsed && regexAtCursor(parsed, offset);
    if (!document || !regex || regex.delimiters?.closed === false) return false;
    const now = this.tester.onRegex;
    if (now?.uri.toString() === uri.toString() && now.span.start === regex.span.start && now.origin.status !== 'gone')
      return true;
    this.tester.show(await RegexVisit.open(this.services, this.storage, { document, parsed, regex }));
    this.onMove({ uri, offset: regex.span.start });
    return true;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(work).catch((error: Error) => this.services.log.error(error)));
  }
}
