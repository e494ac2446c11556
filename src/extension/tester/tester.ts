import * as vscode from 'vscode';
import { Refusal } from '../../service/edit.js';
import type { Draft } from '../../service/tester/draft.js';
import { referenceItems } from '../../service/tester/reference-items.js';
import { standaloneCode } from '../../service/tester/ruby-code.js';
import { isSamePattern } from '../../service/tester/shown-pattern.js';
import type { HostMessage, PageMessage, RunMessage } from '../../webview/messages.js';
import { rangeOf } from '../documents.js';
import { exportDiagram } from './export-diagram.js';
import { readPageMessage } from './page-message.js';
import { repliesTo } from './reply.js';
import { SETTINGS, type Rubies } from './rubies.js';
import { queryFor } from './run.js';
import { selectedText, textFromFile } from './text-sources.js';
import { RegexVisit, type Visit } from './visit.js';

/** The extension's side of the talk with one tester page. */
export class Tester {
  pinned = false;
  /** The editor that last had the focus. */
  lastEditor = vscode.window.activeTextEditor;
  private visit?: Visit;
  private visitNumber = 0;
  private running?: AbortController;
  private lastRun?: RunMessage;

  constructor(
    private readonly webview: vscode.Webview,
    private readonly rubies: Rubies,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  get onRegex(): RegexVisit | undefined {
    return this.visit instanceof RegexVisit ? this.visit : undefined;
  }

  show(visit: Visit): void {
    this.stop();
    this.visit = visit;
    this.post({ type: 'open', visit: ++this.visitNumber, draft: visit.draft, origin: this.onRegex?.origin });
  }

  /** Does something that may change the regex's state, and tells the page what it changed. */
  async update(work: (visit: RegexVisit) => Promise<unknown>): Promise<void> {
    const visit = this.onRegex;
    if (!visit) return;
    const before = visit.origin;
    const { draft } = visit;
    try {
      await work(visit);
    } finally {
      const { origin } = visit;
      const tookPattern = !isSamePattern(draft, visit.draft) && isSamePattern(visit.draft, origin);
      const patch = tookPattern ? { source: origin.source, flags: origin.flags } : {};
      if (visit === this.visit && (tookPattern || JSON.stringify(origin) !== JSON.stringify(before)))
        this.post({ type: 'update', patch, origin });
    }
  }

  /** Asks Ruby again, as after a change of the settings. */
  rerun(): void {
    if (this.lastRun) void this.run(this.lastRun);
  }

  stop(): void {
    this.running?.abort();
    this.lastRun = undefined;
  }

  async receive(data: unknown): Promise<void> {
    const message = readPageMessage(data);
    if (!message) return this.log.warn('The tester sent a message that is not understood.');
    try {
      await this.handle(message);
    } catch (error) {
      if (!(error instanceof Refusal)) this.log.error(error as Error);
      this.post({ type: 'notice', notice: { tone: 'error', text: (error as Error).message } });
    }
  }

  private async handle(message: PageMessage): Promise<unknown> {
    const { visit } = this;
    if (!visit) return;
    switch (message.type) {
      case 'ready':
        this.show(visit);
        this.post({ type: 'pinned', pinned: this.pinned });
        return this.post({ type: 'reference', items: referenceItems() });
      case 'edit':
        return message.visit === this.visitNumber && visit.edit(message.patch);
      case 'run':
        if (message.edit?.visit === this.visitNumber) visit.edit(message.edit.patch);
        return this.run(message);
      case 'pin':
        return this.post({ type: 'pinned', pinned: (this.pinned = message.pinned) });
      case 'apply':
        return this.update((regex) => regex.apply());
      case 'revert':
        return this.update((regex) => regex.refresh(true));
      case 'reveal':
        return this.update(reveal);
      case 'addExample':
        await this.update((regex) => regex.addExample(message.kind, message.text));
        return this.post({
          type: 'notice',
          notice: { tone: 'info', text: `Added a ${message.kind} example above the regex.` },
        });
      case 'copy': {
        const { flags, text, escapes } = visit.draft;
        return vscode.env.clipboard.writeText(standaloneCode(message.source, flags, text, escapes, message.code));
      }
      case 'exportDiagram': {
        const file = await exportDiagram({ source: message.source, flags: visit.draft.flags }, this.onRegex?.uri);
        const text = file && `Saved the diagram as ${vscode.workspace.asRelativePath(file)}.`;
        return text && this.post({ type: 'notice', notice: { tone: 'info', text } });
      }
      case 'useSelection':
        return this.take(selectedText(this.lastEditor));
      case 'loadFile':
        return this.take(await textFromFile(this.onRegex?.uri));
      case 'openSettings':
        return vscode.commands.executeCommand('workbench.action.openSettings', SETTINGS);
    }
  }

  private async run(message: RunMessage): Promise<void> {
    if (!this.visit) return;
    this.stop();
    this.lastRun = message;
    const { signal } = (this.running = new AbortController());
    const { draft } = this.visit;
    const ruby = this.rubies.choose(this.onRegex?.uri, queryFor(draft, message.view));
    for await (const reply of repliesTo(message, draft, { ...ruby, projectRuby: this.onRegex?.origin.ruby }, signal)) {
      if (signal.aborted) return;
      this.post(reply);
    }
  }

  /** Changes the draft from outside the page. */
  take(patch: Partial<Draft> | undefined): void {
    if (!patch) return;
    this.visit?.edit(patch);
    this.post({ type: 'update', patch });
  }

  private post(message: HostMessage): void {
    void this.webview.postMessage(message).then(undefined, () => undefined);
  }
}

async function reveal(visit: RegexVisit): Promise<void> {
  const found = await visit.refresh();
  if (!found) throw new Refusal('The regex is no longer in the file.');
  const viewColumn =
    vscode.window.visibleTextEditors.find(({ document }) => document === found.document)?.viewColumn ??
    vscode.ViewColumn.One;
  await vscode.window.showTextDocument(found.document, {
    viewColumn,
    selection: rangeOf(found.document, found.regex.span),
  });
}
