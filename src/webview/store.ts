import type { Span } from '../engine/ast.js';
import type { Answer, Query } from '../ruby/protocol.js';
import type { Assistance } from '../service/tester/assistance.js';
import type { Draft } from '../service/tester/draft.js';
import type { LiteralParts } from '../service/tester/literal-text.js';
import type { ReferenceItem } from '../service/tester/reference-items.js';
import { casesOf, type Cases } from './cases.js';
import type { Focus } from './editor/paint.js';
import { FilledPattern } from './filled-pattern.js';
import type { SideBySide } from './javascript/side-by-side.js';
import type { EditMessage, HostMessage, Notice, Origin, Outcome, PageMessage, RunMessage } from './messages.js';
import { patchForLiteral } from './pasted-literal.js';
import { savedPatternOf } from './saved-pattern.js';
import type { Explanations } from './explanations.js';

export interface State {
  targetNumber: number;
  draft: Draft;
  pattern: FilledPattern;
  origin?: Origin;
  pinned: boolean;
  page: number;
  /** The line of the text that has the cursor, from 0. */
  line: number;
  /** Set while each line is a string of its own. */
  cases?: Cases;
  /** The latest outcome, with the question and the text that it is for. */
  result?: { view: Query['view']; text: string; cases?: Cases; outcome: Outcome };
  /** True while that is not for the draft as it now stands. */
  pending: boolean;
  /** True once the answer or an explanation has been awaited for long enough to show it. */
  slow?: boolean;
  /** The Ruby that last answered. */
  ruby?: string;
  focus?: Focus;
  notice?: Notice;
  reference: ReferenceItem[];
  explanations: Explanations;
  /** The explanations that are under way. Until one ends, `explanations` may hold the one before it. */
  coming: (keyof Explanations)[];
  /** What JavaScript has made of the cases, while its view is open. */
  sideBySide?: SideBySide;
  /** The debugger's step, once the user has moved. */
  step?: number;
  /** The draft as it was before a pasted literal was taken apart, until the next edit. */
  beforeLiteral?: Pick<Draft, 'source' | 'flags' | 'values'>;
  /** The part of the diagram or the outline that the user points at. */
  part?: Span;
}

/** Sending megabytes on every keystroke would hold up typing. */
const LONG_TEXT = 200_000;
const LONG_TEXT_DELAY_MS = 250;
/** Dimming the results for a shorter wait would flicker, and drawing that would itself delay the answer. */
const SLOW_MS = 250;

/** The page's state, and its side of the talk with the extension. */
export class Store {
  state?: State;
  private runId = 0;
  private questionId = 0;
  private readonly waiting = new Map<number, (found: unknown) => void>();
  private rendering = false;
  private unsent: Partial<Draft> = {};
  private timer?: ReturnType<typeof setTimeout>;
  private slowTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly post: (message: PageMessage) => void,
    private readonly viewOf: (draft: Draft) => { query: Query['view']; explanation?: RunMessage['explanation'] },
    private readonly render: (state: State) => void,
  ) {}

  receive(message: HostMessage): void {
    if (message.type === 'open') {
      const { targetNumber, draft, origin } = message;
      const { pinned = false, reference = [], ruby } = this.state ?? {};
      const pattern = new FilledPattern(draft, origin);
      this.unsent = {};
      this.state = {
        targetNumber,
        draft,
        pattern,
        origin,
        pinned,
        reference,
        ruby,
        page: 0,
        line: 0,
        pending: true,
        explanations: {},
        coming: [],
      };
      return this.change({});
    }
    if (message.type === 'reply') return this.waiting.get(message.id)?.(message.found);
    if (!this.state) return;
    if (message.type === 'update') this.update(this.state, message);
    else if (message.type === 'pinned') this.show({ pinned: message.pinned });
    else if (message.type === 'reference') this.show({ reference: message.items });
    else if (message.type === 'notice') this.show({ notice: message.notice });
    else if (message.id !== this.runId) return;
    else if (message.type === 'explanation') this.learn(this.state, message.found);
    else this.accept(this.state, message.outcome, message.coming);
  }

  edit(patch: Partial<Draft>, change?: Partial<State>): void {
    // Undo in the pattern box brings back the flags with the pasted text.
    const before = this.state?.beforeLiteral;
    if (before && patch.source === before.source) patch = before;
    Object.assign(this.unsent, patch);
    this.change(patch, { notice: undefined, beforeLiteral: undefined, ...change });
  }

  moveTo(line: number): void {
    if (!this.state || line === this.state.line) return;
    if (this.state.cases) this.change({}, { line });
    else this.state = { ...this.state, line };
  }

  turnTo(page: number): void {
    this.change({}, { page });
  }

  /** Changes what is shown, with no new run. */
  show(change: Partial<State>): void {
    if (!this.state) return;
    this.state = { ...this.state, ...change };
    // Removing the focused element fires events in the middle of a render, which must end before the next begins.
    if (this.rendering) return;
    this.rendering = true;
    try {
      for (let drawn: State | undefined; drawn !== this.state;) this.render((drawn = this.state));
    } finally {
      this.rendering = false;
    }
  }

  point(focus: Focus | undefined): void {
    const now = this.state?.focus;
    if (now?.group !== focus?.group || now?.span !== focus?.span) this.show({ focus });
  }

  send(message: PageMessage): void {
    this.flush();
    this.post(message);
  }

  /** Asks the server about the pattern as it now stands. `offset` is in the draft's source. */
  assist<Kind extends keyof Assistance>(kind: Kind, offset = 0): Promise<Assistance[Kind] | null> {
    const { source = '', flags = '' } = this.state?.draft ?? {};
    const codes = this.state?.pattern.fields.map(({ code }) => code) ?? [];
    return this.ask((id) => ({ type: 'assist', id, request: { kind, source, flags, offset, codes } }));
  }

  /** Takes the pattern and the flags from pasted text, if it is a literal. */
  async takeLiteral(text: string): Promise<void> {
    const literal = await this.ask<LiteralParts>((id) => ({ type: 'readLiteral', id, text }));
    if (!literal || this.state?.pattern.box.text !== text) return;
    const { draft, origin } = this.state;
    const { source, flags, values } = draft;
    this.edit(patchForLiteral(literal, draft, origin), { beforeLiteral: { source, flags, values } });
  }

  private ask<Found>(question: (id: number) => PageMessage): Promise<Found | null> {
    const id = ++this.questionId;
    return new Promise((resolve) => {
      this.waiting.set(id, (found) => {
        this.waiting.delete(id);
        resolve((found ?? null) as Found | null);
      });
      this.post(question(id));
    });
  }

  /** Hands over the edits that are being held back. */
  flush(): void {
    const edit = this.takeUnsent();
    if (edit) this.post(edit);
  }

  private takeUnsent(): EditMessage | undefined {
    const patch = this.unsent;
    this.unsent = {};
    return this.state && Object.keys(patch).length > 0
      ? { type: 'edit', targetNumber: this.state.targetNumber, patch }
      : undefined;
  }

  private update({ page, draft }: State, { patch, origin, replaces }: HostMessage & { type: 'update' }): void {
    // What the user has typed while the file was being read stays, and the extension is told it again.
    if (replaces && (replaces.source !== draft.source || replaces.flags !== draft.flags))
      return this.edit({ source: draft.source, flags: draft.flags }, origin && { origin });
    const fields = Object.keys(patch) as (keyof Draft)[];
    for (const field of fields) delete this.unsent[field];
    this.change(patch, { ...(origin && { origin }), ...(fields.length > 0 ? { notice: undefined } : { page }) });
  }

  private change(patch: Partial<Draft>, change: Partial<State> = {}): void {
    if (!this.state) return;
    const draft = { ...this.state.draft, ...patch };
    const samePattern = !change.origin && !['source', 'flags', 'values'].some((field) => field in patch);
    const pattern = samePattern ? this.state.pattern : new FilledPattern(draft, change.origin ?? this.state.origin);
    const [id, page] = [++this.runId, change.page ?? 0];
    const { query: view, explanation } = this.viewOf(draft);
    const cases = casesOf(draft, change.line ?? this.state.line);
    const asked = cases && { all: cases.all.map(({ text }) => text), current: cases.current.text };
    const saved = savedPatternOf(draft, pattern, change.origin ?? this.state.origin);
    const run = (): void =>
      this.post({
        type: 'run',
        id,
        source: pattern.source,
        view,
        page,
        explanation,
        cases: asked,
        saved,
        edit: this.takeUnsent(),
      });
    clearTimeout(this.timer);
    if (draft.text.length > LONG_TEXT && Object.keys(patch).length > 0)
      this.timer = setTimeout(run, LONG_TEXT_DELAY_MS);
    else run();
    const step =
      samePattern && !('text' in patch) && cases?.index === this.state.cases?.index ? this.state.step : undefined;
    const slow = this.state.slow && isBusy(this.state, explanation);
    clearTimeout(this.slowTimer);
    this.slowTimer = setTimeout(
      () => this.state && isBusy(this.state, explanation) && this.show({ slow: true }),
      SLOW_MS,
    );
    this.show({ ...change, draft, pattern, cases, page, step, part: undefined, pending: true, slow });
  }

  private learn({ explanations, coming }: State, found: Explanations): void {
    const isDone = (name: keyof Explanations): boolean => name in found && found.timing?.done !== false;
    this.show({ explanations: { ...explanations, ...found }, coming: coming.filter((name) => !isDone(name)) });
  }

  private accept({ draft, cases, ruby, explanations }: State, outcome: Outcome, coming: State['coming']): void {
    this.show({
      coming,
      explanations: Object.fromEntries(coming.map((name) => [name, explanations[name]])),
      result: { view: this.viewOf(draft).query, text: draft.text, cases, outcome },
      pending: false,
      ruby: 'answer' in outcome ? `Ruby ${outcome.answer.version} (${outcome.runtime})` : ruby,
    });
  }
}

/** Ruby's latest answer, if it gave one. */
export function answerOf({ result }: State): Answer | undefined {
  return result && 'answer' in result.outcome ? result.outcome.answer : undefined;
}

/** The string that the open view is about: the text, or the case with the cursor. */
export function subjectOf({ cases, draft }: State): { text: string; start: number } {
  return cases?.current ?? { text: draft.text, start: 0 };
}

/** Whether Ruby's answer, or that explanation, is still to come. */
export function isBusy({ pending, coming }: State, explanation: keyof Explanations | undefined): boolean {
  return pending || (explanation !== undefined && coming.includes(explanation));
}

/** Whether an explanation is there, and is for the draft as it now stands. */
export function isFresh(state: State, explanation: keyof Explanations): boolean {
  return state.explanations[explanation] !== undefined && !isBusy(state, explanation);
}

/** What every part of the page is given. */
export interface Props {
  state: State;
  store: Store;
}
