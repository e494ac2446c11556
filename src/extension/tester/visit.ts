import * as vscode from 'vscode';
import { languageOfPath, type Regex, type RubyDocument, type Span } from '../../service/document.js';
import { Refusal, type Edit } from '../../service/edit.js';
import { addExample } from '../../service/examples/add.js';
import { editLiteral } from '../../service/tester/apply.js';
import { plainStringOf } from '../../service/tester/apply-string.js';
import { BLANK_DRAFT, type Draft } from '../../service/tester/draft.js';
import { openingDraft } from '../../service/tester/opening.js';
import { identityOf, type Identity, type Sample, type Samples } from '../../service/tester/samples.js';
import { isSamePattern, shownPattern } from '../../service/tester/shown-pattern.js';
import { findAgain, shifted } from '../../service/tester/tracking.js';
import type { Origin } from '../../webview/messages.js';
import { rangeOf } from '../documents.js';
import type { Services } from '../services.js';
import type { SampleStorage } from './sample-storage.js';

const SCRATCH_KEY = 'scratch';

/** The tester's stay on no regex of the code. What the user sets is kept as it is typed. */
export class Visit {
  draft: Draft;
  protected edits: Partial<Draft>;

  static async blank(storage: SampleStorage): Promise<Visit> {
    const identity = { source: '', flags: '', context: '' };
    const samples = await storage.of(SCRATCH_KEY);
    return new Visit(storage, samples, identity, samples.find(identity, []), BLANK_DRAFT);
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
    const sample = { ...this.identity, edits: this.edits };
    this.samples.keep(sample, this.sample);
    this.sample = sample;
    this.storage.changed(this.key);
  }
}

interface Found {
  document: vscode.TextDocument;
  parsed: RubyDocument;
  regex: Regex;
}

/** The tester's stay on one regex of the code, which it follows through edits. */
export class RegexVisit extends Visit {
  uri: vscode.Uri;
  span: Span;
  origin: Origin;

  static async open(services: Services, storage: SampleStorage, found: Found): Promise<RegexVisit> {
    return new RegexVisit(services, storage, await storage.of(found.document.uri.toString()), found);
  }

  private constructor(
    private readonly services: Services,
    storage: SampleStorage,
    samples: Samples,
    found: Found,
  ) {
    const { document, parsed, regex } = found;
    const identity = identityOf(parsed, regex);
    const sample = samples.find(
      identity,
      parsed.regexes.map((each) => identityOf(parsed, each)),
    );
    // Edits that were made to an older form of the pattern stay in conflict with the file.
    const isStale = sample?.edits.source !== undefined && !isSamePattern(sample, identity);
    super(
      storage,
      samples,
      isStale ? { source: sample.source, flags: sample.flags, context: sample.context } : identity,
      sample,
      openingDraft(parsed, regex),
    );
    this.uri = document.uri;
    this.span = regex.span;
    this.origin = originOf(found, isStale ? 'changed' : 'current');
  }

  protected override get key(): string {
    return this.uri.toString();
  }

  track(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const { rangeOffset, rangeLength, text } of changes)
      this.span = shifted(this.span, { start: rangeOffset, end: rangeOffset + rangeLength }, text.length);
  }

  /** Reads the regex from the file again. Its pattern replaces the draft's, unless that would lose the user's edits. */
  async refresh(discardEdits = false): Promise<Found | undefined> {
    const document = await documentAt(this.uri);
    const parsed = document && (await this.services.documents.parsed(document));
    const regex = parsed && findAgain(parsed, this.span, this.origin);
    if (!document || !regex) {
      this.origin = { ...this.origin, status: 'gone' };
      return undefined;
    }
    const identity = identityOf(parsed, regex);
    const isInStep = discardEdits || isSamePattern(this.draft, this.identity) || isSamePattern(this.draft, identity);
    this.span = regex.span;
    if (isInStep && !(isSamePattern(this.identity, identity) && isSamePattern(this.draft, identity))) {
      this.identity = identity;
      this.edit({ source: identity.source, flags: identity.flags });
    }
    this.origin = originOf({ document, parsed, regex }, isSamePattern(this.identity, identity) ? 'current' : 'changed');
    return { document, parsed, regex };
  }

  async apply(): Promise<void> {
    await this.change(({ parsed, regex }, reparse) => {
      if (this.origin.status !== 'current')
        throw new Refusal('The regex has changed in the file, so nothing was written.');
      return editLiteral(parsed, regex, this.draft, reparse);
    });
    await this.refresh(true);
  }

  async addExample(kind: 'match' | 'reject', text: string): Promise<void> {
    await this.change(({ parsed, regex }, reparse) =>
      addExample(parsed, regex, kind, { text, escapes: this.draft.escapes }, reparse),
    );
    await this.refresh();
  }

  private async change(editFor: (found: Found, reparse: (text: string) => RubyDocument) => Edit): Promise<void> {
    const found = await this.refresh();
    if (!found) throw new Refusal('The regex is no longer in the file.');
    const { document, parsed } = found;
    const language = document.languageId.endsWith('erb') ? 'erb' : languageOfPath(document.uri.path);
    const { span, text } = editFor(found, (changed) =>
      this.services.analyzer.analyze(changed, { language, ruby: parsed.ruby }),
    );
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, rangeOf(document, span), text);
    if (document.getText() !== parsed.text || !(await vscode.workspace.applyEdit(edit)))
      throw new Refusal('The file could not be edited. It may be read-only, or have changed just now.');
  }
}

/** Undefined if it is gone. Asking VS Code for an untitled document that was closed would make a new one. */
export async function documentAt(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (uri.scheme === 'untitled')
    return vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  return vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
}

function originOf({ document, parsed, regex }: Found, status: Origin['status']): Origin {
  const { source, flags, interpolations } = shownPattern(parsed, regex);
  const label = `${document.uri.path.split('/').at(-1)}:${document.positionAt(regex.span.start).line + 1}`;
  return {
    label,
    source,
    flags,
    interpolations,
    status,
    writable: regex.kind === 'literal' || plainStringOf(parsed, regex) !== undefined,
    ruby: parsed.ruby,
    flagsKnown: regex.flagsKnown,
  };
}
