import * as vscode from 'vscode';
import type { Draft } from '../../server/protocol.js';
import type { HostMessage, PageMessage, RunMessage } from '../../webview/messages.js';
import { rangeOf } from '../documents.js';
import { Refusal } from '../refusal.js';
import type { Server } from '../server.js';
import { exportDiagram } from './export-diagram.js';
import { insertLiteral } from './insert-literal.js';
import { readPageMessage } from './page-message.js';
import { repliesTo } from './reply.js';
import { inFileEncoding, SETTINGS, type Rubies } from './rubies.js';
import { queryFor } from './run.js';
import { isSamePattern } from './samples.js';
import { RegexTarget, type Target } from './target.js';
import { selectedText, textFromFile } from './text-sources.js';

/** The extension's side of the talk with one tester page. */
export class Tester {
  pinned = false;
  /** The editor that last had the focus. */
  lastEditor = vscode.window.activeTextEditor;
  private target?: Target;
  private targetNumber = 0;
  private running?: AbortController;
  private lastRun?: RunMessage;
  /** A page is told everything when it is ready. Told earlier too, it would open twice and lose what was typed between. */
  private isReady = false;

  constructor(
    private readonly webview: vscode.Webview,
    private readonly rubies: Rubies,
    private readonly server: Server,
  ) {}

  get onRegex(): RegexTarget | undefined {
    return this.target instanceof RegexTarget ? this.target : undefined;
  }

  show(target: Target): void {
    this.stop();
    this.target = target;
    this.post({ type: 'open', targetNumber: ++this.targetNumber, draft: target.draft, origin: this.onRegex?.origin });
  }

  /** Does something that may change the regex's state, and tells the page what it changed. */
  async update(work: (target: RegexTarget) => Promise<unknown>): Promise<void> {
    const target = this.onRegex;
    if (!target) return;
    const before = target.origin;
    const { draft } = target;
    try {
      await work(target);
    } finally {
      const { origin } = target;
      const tookPattern = !isSamePattern(draft, target.draft) && isSamePattern(target.draft, origin);
      const patch = tookPattern ? { source: origin.source, flags: origin.flags } : {};
      const replaces = tookPattern ? { source: draft.source, flags: draft.flags } : undefined;
      if (target === this.target && (tookPattern || JSON.stringify(origin) !== JSON.stringify(before)))
        this.post({ type: 'update', patch, origin, replaces });
    }
  }

  /** Asks Ruby again, as after a change of the settings. */
  rerun(): void {
    if (this.lastRun) this.run(this.lastRun).catch(this.server.logError);
  }

  stop(): void {
    this.running?.abort();
    this.lastRun = undefined;
  }

  async receive(data: unknown): Promise<void> {
    const message = readPageMessage(data);
    if (!message) return this.server.log.warn('The tester sent a message that is not understood.');
    try {
      await this.handle(message);
    } catch (error) {
      if (!(error instanceof Refusal)) this.server.logError(error);
      this.post({ type: 'notice', notice: { tone: 'error', text: (error as Error).message } });
    }
  }

  private async handle(message: PageMessage): Promise<unknown> {
    const { target } = this;
    this.isReady ||= message.type === 'ready';
    if (!target) return;
    switch (message.type) {
      case 'ready':
        this.show(target);
        this.post({ type: 'pinned', pinned: this.pinned });
        return this.post({ type: 'reference', items: await this.server.ask('rubyRegex/reference', {}) });
      case 'edit':
        return message.targetNumber === this.targetNumber && target.edit(message.patch);
      case 'run':
        if (message.edit?.targetNumber === this.targetNumber) target.edit(message.edit.patch);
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
      case 'saveCases': {
        await this.update((regex) => regex.saveCases(message.cases));
        // From here on these follow the code.
        const marks = target.draft.marks.filter(({ text }) => !message.cases.some((saved) => saved.text === text));
        if (target === this.target) this.take({ marks });
        return this.post({ type: 'notice', notice: { tone: 'info', text: 'Saved as examples above the regex.' } });
      }
      case 'assist': {
        const asking = this.server.ask('rubyRegex/assist', { ...message.request, seen: this.onRegex?.lastSeen });
        // The user has not asked for this, so a failure is only logged.
        return this.post({ type: 'reply', id: message.id, found: await asking.catch(this.server.logError) });
      }
      case 'readLiteral': {
        const found = await this.server.ask('rubyRegex/readLiteral', { text: message.text });
        return this.post({ type: 'reply', id: message.id, found });
      }
      case 'insert': {
        const place = await insertLiteral(this.server.ask, target.draft, this.lastEditor);
        return this.post({ type: 'notice', notice: { tone: 'info', text: `Inserted at ${place}.` } });
      }
      case 'copy': {
        const { flags, escapes } = target.draft;
        const text = this.lastRun?.cases?.current ?? target.draft.text;
        const { source, code } = message;
        return vscode.env.clipboard.writeText(
          await this.server.ask('rubyRegex/rubyCode', { source, flags, text, escapes, code }),
        );
      }
      case 'copyText':
        return vscode.env.clipboard.writeText(message.text);
      case 'exportDiagram': {
        const file = await exportDiagram(
          this.server.ask,
          { source: message.source, flags: target.draft.flags },
          this.onRegex?.uri,
        );
        const text = file && `Saved the diagram as ${vscode.workspace.asRelativePath(file)}.`;
        return text && this.post({ type: 'notice', notice: { tone: 'info', text } });
      }
      case 'useSelection':
        return this.take(selectedText(this.lastEditor));
      case 'loadFile':
        return this.take(await textFromFile(this.server.ask, this.onRegex?.uri));
      case 'useProjectRuby':
        return this.rubies.useInstalled();
      case 'openSettings':
        return vscode.commands.executeCommand('workbench.action.openSettings', SETTINGS);
    }
  }

  private async run(message: RunMessage): Promise<void> {
    if (!this.target) return;
    this.stop();
    this.lastRun = message;
    const { signal } = (this.running = new AbortController());
    const { draft } = this.target;
    const ruby = this.rubies.choose(this.onRegex?.uri, queryFor(draft, message.view));
    const runner = inFileEncoding(ruby.runner, this.onRegex?.origin.fileEncoding);
    const means = { ...ruby, runner, projectRuby: this.onRegex?.origin.ruby, ask: this.server.ask };
    try {
      for await (const reply of repliesTo(message, draft, means, signal)) {
        if (signal.aborted) return;
        this.post(reply);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  /** Changes the draft from outside the page. */
  take(patch: Partial<Draft> | undefined): void {
    if (!patch) return;
    this.target?.edit(patch);
    this.post({ type: 'update', patch });
  }

  private post(message: HostMessage): void {
    if (this.isReady) void this.webview.postMessage(message).then(undefined, () => undefined);
  }
}

async function reveal(target: RegexTarget): Promise<void> {
  const document = await target.refresh();
  if (!document) throw new Refusal('The regex is no longer in the file.');
  const viewColumn =
    vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn ??
    vscode.ViewColumn.One;
  await vscode.window.showTextDocument(document, { viewColumn, selection: rangeOf(document, target.span) });
}
