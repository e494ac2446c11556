import type { RubyDocument } from '../../service/document.js';
import { Refusal } from '../../service/edit.js';
import { addExample, saveCases } from '../../service/examples/add.js';
import { regexAtCursor, type Reached } from '../../service/navigate/holders.js';
import { editLiteral } from '../../service/tester/apply.js';
import { assist, assistAlone } from '../../service/tester/assistance.js';
import { BLANK_DRAFT } from '../../service/tester/draft.js';
import { readLiteral, writeLiteral } from '../../service/tester/literal-text.js';
import { openingCases, openingDraft } from '../../service/tester/opening.js';
import { identityOf, isInStandardLibrary, originOf } from '../../service/tester/origin.js';
import { placeDraft } from '../../service/tester/placed-draft.js';
import { findAgain } from '../../service/tester/tracking.js';
import type { LastSeen, TestedRegex } from '../protocol.js';
import { placeOf } from '../ranges.js';
import type { AnalysedFile, Session } from '../session.js';

/** Finds the regex that the tester is on, and works out the edits that it makes to the code. */
export function serveTestedRegex(session: Session): void {
  const { client } = session;
  client.answer('rubyRegex/blankDraft', () => BLANK_DRAFT);

  client.answer('rubyRegex/locateRegex', async ({ uri, offset }, token) => {
    const found = await session.soonest(uri, token, ({ document }) => {
      const reached = closedRegexAt(document, offset);
      if (!reached) return undefined;
      const { uri: home, range } = placeOf(
        session,
        isInStandardLibrary(reached) ? document : reached.home,
        anchorOf(reached),
      );
      return { uri: home, position: range.start };
    });
    return found ?? null;
  });

  client.answer('rubyRegex/openRegex', async ({ uri, offset, from }, token) => {
    // The view is chosen by the regex's uses, and its interpolations are filled in from other files.
    const file = await session.analyseInProject(uri, token);
    const reached = file && closedRegexAt(file.document, offset);
    if (!file || !reached) return null;
    const { home, regex } = reached;
    const origin = session.files.locationOf(from.uri);
    const draft = openingDraft(home, regex, ({ file: { location, tree }, node }) => {
      const { start, end } = tree.spanOf(node);
      return location === origin && start <= from.offset && from.offset <= end;
    });
    const neighbours = file.document.regexes.map((each) => identityOf(file.document, each));
    return { regex: tested(session, file, reached), neighbours, draft, asCases: openingCases(home, regex, draft) };
  });

  client.answer('rubyRegex/findRegexAgain', async (seen) => {
    const file = await session.analyse(seen.uri);
    const reached = file && reachAgain(file.document, seen);
    return { version: file?.version, regex: file && reached && tested(session, file, reached) };
  });

  const { analyzer } = session.platform;
  client.answer('rubyRegex/readLiteral', async ({ text }) => readLiteral(await analyzer, text));
  client.answer('rubyRegex/writeLiteral', async (pattern) => writeLiteral(await analyzer, pattern, pattern.indent));

  client.answer('rubyRegex/assist', async ({ seen, ...request }) => {
    const file = seen && (await session.analyse(seen.uri));
    const reached = file && reachAgain(file.document, seen);
    const { severities, audit } = file?.settings ?? {};
    const { home, regex } = reached ?? {};
    const placed = home && regex && placeDraft(request, home.text, regex.span, (text) => home.withText(text));
    return placed ? assist(placed, request, { severities, audit }) : assistAlone(await analyzer, request);
  });

  client.answer('rubyRegex/editRegex', async (request) => {
    const file = await session.analyse(request.uri);
    const reached = file && reachAgain(file.document, request);
    if (!file || !reached) throw new Refusal('The regex is no longer in the file.');
    if (isInStandardLibrary(reached)) throw new Refusal("The regex belongs to Ruby's standard library.");
    const { home, regex } = reached;
    const reparse = (text: string): RubyDocument => home.withText(text);
    if ('cases' in request) return { version: file.version, ...saveCases(home, regex, request.cases, reparse) };
    if ('example' in request) {
      const { kind, ...subject } = request.example;
      return { version: file.version, ...addExample(home, regex, kind, subject, reparse) };
    }
    const { source, flags } = identityOf(home, regex);
    if (source !== request.was.source || flags !== request.was.flags)
      throw new Refusal('The regex has changed in the file, so nothing was written.');
    return { version: file.version, ...editLiteral(home, regex, request.pattern, reparse) };
  });
}

function closedRegexAt(document: RubyDocument, offset: number): Reached | undefined {
  const reached = regexAtCursor(document, offset);
  return reached?.regex.delimiters?.closed === false ? undefined : reached;
}

/** What the tester follows through edits. A regex of the standard library is in no file, so its constant stands for it. */
function anchorOf(reached: Reached): TestedRegex['span'] {
  return (isInStandardLibrary(reached) && reached.holder?.span) || reached.regex.span;
}

function reachAgain(document: RubyDocument, { span, was }: LastSeen): Reached | undefined {
  const held = regexAtCursor(document, span.start);
  if (held && isInStandardLibrary(held)) return held;
  const regex = findAgain(document, span, was);
  return regex && { home: document, regex };
}

function tested({ files }: Session, { version, source }: AnalysedFile, reached: Reached): TestedRegex {
  const name = decodeURIComponent(
    files
      .uriOf(source.location)
      .replace(/[?#].*/, '')
      .split(/[/:]/)
      .at(-1) ?? '',
  );
  return {
    version,
    span: anchorOf(reached),
    identity: identityOf(reached.home, reached.regex),
    origin: originOf(reached, name),
  };
}
