import * as vscode from 'vscode';
import { diagnose, unreadableFile, type Diagnostic } from '../../service/diagnose.js';
import { UnreadableCode } from '../../service/document.js';
import { isRuby, rangeOf } from '../documents.js';
import { pause, TYPING_PAUSE_MS, type Services } from '../services.js';
import type { Board } from './board.js';

/** The longest that the slow rules keep the extension host to themselves. */
const SLICE_MS = 10;
/** Old versions of files, as in a diff, are not the user's to mend. */
const READ_ONLY_SCHEMES = ['git', 'gitlens', 'review', 'pr', 'output', 'vscode-local-history'];

/** Keeps the diagnostics of open documents up to date. */
export function registerLiveDiagnostics({ documents, projects, log }: Services, board: Board): vscode.Disposable {
  /** The latest run for each document. An earlier one sees that it has been replaced, and stops. */
  const runs = new Map<vscode.TextDocument, symbol>();

  async function run(document: vscode.TextDocument, delay: number): Promise<void> {
    const token = Symbol();
    runs.set(document, token);
    const isCurrent = (): boolean => runs.get(document) === token;
    const show = (found: Diagnostic[]): void => board.show(document.uri, found, (span) => rangeOf(document, span));

    await pause(delay);
    const { severities } = await projects.of(document.uri);
    const parsed = isCurrent() ? await documents.parsedOrCause(document) : undefined;
    if (!parsed || !isCurrent()) return;
    if (parsed instanceof UnreadableCode) return show(unreadableFile(parsed.message, severities));

    const found = diagnose(parsed, { severities, pace: 'quick' });
    show(found);
    const quickCount = found.length;
    let sliceEnd = 0;
    for (const regex of parsed.regexes) {
      if (performance.now() > sliceEnd) {
        await pause(0);
        if (!isCurrent()) return;
        sliceEnd = performance.now() + SLICE_MS;
      }
      found.push(...diagnose(parsed, { severities, pace: 'slow', regexes: [regex] }));
    }
    if (found.length > quickCount) show(found);
  }

  const refresh = (document: vscode.TextDocument, delay = 0): void => {
    if (isRuby(document) && !READ_ONLY_SCHEMES.includes(document.uri.scheme))
      run(document, delay).catch((error: Error) => log.error(error));
  };
  const clear = (document: vscode.TextDocument): void => {
    if (runs.delete(document)) board.clearBelow(document.uri);
  };

  vscode.workspace.textDocuments.forEach((document) => refresh(document));
  return vscode.Disposable.from(
    { dispose: () => runs.clear() },
    projects.onDidChange(() => [...runs.keys()].forEach((document) => refresh(document))),
    vscode.workspace.onDidOpenTextDocument((document) => refresh(document)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && refresh(document, TYPING_PAUSE_MS),
    ),
    // Some editors save by deleting the file and writing it anew.
    vscode.workspace.onDidSaveTextDocument((document) => refresh(document, TYPING_PAUSE_MS)),
    vscode.workspace.onDidCloseTextDocument(clear),
    // A document can stay open for minutes after its last tab has closed.
    vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
      const remaining = documentsIn(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs));
      for (const document of documentsIn(closed)) if (!remaining.includes(document)) clear(document);
      for (const document of documentsIn(opened)) refresh(document);
    }),
  );
}

function documentsIn(tabs: readonly vscode.Tab[]): vscode.TextDocument[] {
  const uris = tabs.map(({ input }) =>
    (input instanceof vscode.TabInputText
      ? input.uri
      : input instanceof vscode.TabInputTextDiff
        ? input.modified
        : undefined
    )?.toString(),
  );
  return vscode.workspace.textDocuments.filter(({ uri }) => uris.includes(uri.toString()));
}
