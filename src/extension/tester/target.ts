import * as vscode from 'vscode';
import type {
  Draft,
  Expectation,
  Identity,
  LastSeen,
  Origin,
  RegexChange,
  Requests,
  Span,
  TestedRegex,
} from '../../server/protocol.js';
import { documentAt, rangeOf } from '../documents.js';
import { pause } from '../pause.js';
import { Refusal } from '../refusal.js';
import type { Server } from '../server.js';
import type { SampleStorage } from './sample-storage.js';
import { isSamePattern, openingFor, type Sample, type Samples } from './samples.js';
import { shifted } from './spans.js';

const SCRATCH_KEY = 'scratch';
/** The server can be a keystroke behind or ahead of the document. */
const [MOST_TRIES, RETRY_MS] = [20, 50];

export interface Place {
  uri: vscode.Uri;
  offset: number;
}

/** What the tester is on: here a pattern that is in no file. What the user sets is kept as it is typed. */
export class Target {
  draft: Draft;
  protected edits: Partial<Draft>;

  static async blank(server: Server, storage: SampleStorage): Promise<Target> {
    const identity = { source: '', flags: '', context: '' };
    const [samples, draft] = await Promise.all([storage.of(SCRATCH_KEY), server.ask('rubyRegex/blankDraft', {})]);
    return new Target(storage, samples, identity, samples.find(identity, []), draft);
  }

  protected constructor(
    private readonly storage: SampleStorage,
    private readonly samples: Samples,
    protected identity: Identity,
    private sample: Sample | undefined,
    opening: Draft,
  ) {
    this.edits = sample?.edits ?? {};
    this.draft = { ...opening, ...this.edits };
  }

  protected get key(): string {
    return SCRATCH_KEY;
  }

  edit(patch: Partial<Draft>): void {
    this.draft = { ...this.draft, ...patch };
    const { source, flags, ...others } = { ...this.edits, ...patch };
    // A pattern is remembered only while it differs from the code's.
    const isEdited = (source ?? flags) !== undefined && !isSamePattern(this.draft, this.identity);
    this.edits = isEdited ? { ...others, source: this.draft.source, flags: this.draft.flags } : others;
    if (!this.sample && Object.keys(this.edits).length === 0) return;
    const sample = { ...this.identity, edits: this.draft.cases ? { ...this.edits, cases: true } : this.edits };
    this.samples.keep(sample, this.sample);
    this.sample = sample;
    this.storage.changed(this.key);
  }
}

type Opened = NonNullable<Requests['rubyRegex/openRegex'][1]>;

/** A regex of the code, which the tester follows through edits. */
export class RegexTarget extends Target {
  span: Span;
  origin: Origin;

  /** `from` is where the user has asked for it, which may be a use of its constant. */
  static async open(
    server: Server,
    storage: SampleStorage,
    place: Place,
    from: Place,
  ): Promise<RegexTarget | undefined> {
    const samples = await storage.of(place.uri.toString());
    const opened = await server.ask('rubyRegex/openRegex', {
      uri: place.uri.toString(),
      offset: place.offset,
      from: { uri: from.uri.toString(), offset: from.offset },
    });
    return opened ? new RegexTarget(server, storage, samples, place.uri, opened) : undefined;
  }

  private constructor(
    private readonly server: Server,
    storage: SampleStorage,
    samples: Samples,
    public uri: vscode.Uri,
    { regex, neighbours, draft, asCases }: Opened,
  ) {
    const { identity } = regex;
    const sample = samples.find(identity, neighbours);
    // Edits that were made to an older form of the pattern stay in conflict with the file.
    const isStale = sample?.edits.source !== undefined && !isSamePattern(sample, identity);
    super(
      storage,
      samples,
      isStale ? { source: sample.source, flags: sample.flags, context: sample.context } : identity,
      sample,
      openingFor(sample, draft, asCases),
    );
    this.span = regex.span;
    this.origin = { ...regex.origin, status: isStale ? 'changed' : 'current' };
  }

  protected override get key(): string {
    return this.uri.toString();
  }

  get lastSeen(): LastSeen {
    return { uri: this.uri.toString(), span: this.span, was: { source: this.origin.source, flags: this.origin.flags } };
  }

  track(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const { rangeOffset, rangeLength, text } of changes)
      this.span = shifted(this.span, { start: rangeOffset, end: rangeOffset + rangeLength }, text.length);
  }

  /**
   * Reads the regex from the file again, and gives that file unless it is gone. Its pattern replaces the draft's,
   * unless that would lose the user's edits.
   */
  async refresh(discardEdits = false): Promise<vscode.TextDocument | undefined> {
    const document = await documentAt(this.uri);
    const { regex } = document
      ? await inStep(document, () => this.server.ask('rubyRegex/findRegexAgain', this.lastSeen))
      : {};
    if (regex) this.adopt(regex, discardEdits);
    else this.origin = { ...this.origin, status: 'gone' };
    return regex && document;
  }

  async apply(): Promise<void> {
    const { source, flags } = this.draft;
    await this.change({ pattern: { source, flags } });
    // What was typed while the file was being written is a new edit.
    this.identity = { ...this.identity, source, flags };
    await this.refresh(isSamePattern(this.draft, this.identity));
  }

  async addExample(kind: 'match' | 'reject', text: string): Promise<void> {
    await this.change({ example: { kind, text, escapes: this.draft.escapes } });
    await this.refresh();
  }

  async saveCases(cases: Expectation[]): Promise<void> {
    await this.change({ cases });
    await this.refresh();
  }

  private adopt({ identity, span, origin }: TestedRegex, discardEdits: boolean): void {
    const isInStep = discardEdits || isSamePattern(this.draft, this.identity) || isSamePattern(this.draft, identity);
    this.span = span;
    if (
      isInStep &&
      (discardEdits || !(isSamePattern(this.identity, identity) && isSamePattern(this.draft, identity)))
    ) {
      this.identity = identity;
      this.edit({ source: identity.source, flags: identity.flags });
    }
    this.origin = { ...origin, status: isSamePattern(this.identity, identity) ? 'current' : 'changed' };
  }

  private async change(wanted: RegexChange): Promise<void> {
    const document = await this.refresh();
    if (!document) throw new Refusal('The regex is no longer in the file.');
    if ('pattern' in wanted && this.origin.status !== 'current')
      throw new Refusal('The regex has changed in the file, so nothing was written.');
    const { span, text } = await inStep(document, () =>
      this.server.ask('rubyRegex/editRegex', { ...this.lastSeen, ...wanted }),
    );
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, rangeOf(document, span), text);
    if (!(await vscode.workspace.applyEdit(edit)))
      throw new Refusal('The file could not be edited. It may be read-only, or have changed just now.');
  }
}

/** Asks until the answer is about the document as it is. Without a version it is about the saved file. */
async function inStep<Answer extends { version: number | undefined }>(
  document: vscode.TextDocument,
  ask: () => Promise<Answer>,
): Promise<Answer> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { version } = document;
    const answer = await ask();
    const isSame = answer.version === undefined ? !document.isDirty || document.isClosed : answer.version === version;
    if (isSame && document.version === version) return answer;
    await pause(RETRY_MS);
  }
  throw new Refusal('The file keeps changing, so its regex could not be read.');
}
