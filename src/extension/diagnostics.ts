import * as vscode from 'vscode';
import { diagnose, unreadableFile, type Diagnostic, type Severity } from '../service/diagnose.js';
import { UnreadableCode } from '../service/document.js';
import { isRuby, rangeOf } from './documents.js';
import type { Services } from './services.js';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

/** Long enough to skip the states between two keystrokes of a fast typist. */
const TYPING_PAUSE_MS = 120;
/** The longest that the slow rules keep the extension host to themselves. */
const SLICE_MS = 10;
/** Old versions of files, as in a diff, are not the user's to mend. */
const READ_ONLY_SCHEMES = ['git', 'gitlens', 'review', 'pr', 'output', 'vscode-local-history'];

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

function toEditor(document: vscode.TextDocument, { span, message, severity, rule }: Diagnostic): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(rangeOf(document, span), message, SEVERITIES[severity]), {
    source: 'Ruby Regex',
    code: rule,
  });
}

export function registerDiagnostics({ documents, versions, log }: Services): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('ruby-regex');
  /** The latest run for each document. An earlier one sees that it has been replaced, and stops. */
  const runs = new Map<vscode.TextDocument, symbol>();

  async function run(document: vscode.TextDocument, delay: number): Promise<void> {
    const token = Symbol();
    runs.set(document, token);
    const isCurrent = (): boolean => runs.get(document) === token;
    const show = (found: Diagnostic[]): void =>
      collection.set(
        document.uri,
        found.map((each) => toEditor(document, each)),
      );

    await pause(delay);
    const parsed = isCurrent() ? await documents.parsedOrCause(document) : undefined;
    if (!parsed || !isCurrent()) return;
    if (parsed instanceof UnreadableCode) return show([unreadableFile(parsed.message)]);

    const found = diagnose(parsed, 'quick');
    let sliceEnd = 0;
    for (const regex of parsed.regexes) {
      if (performance.now() > sliceEnd) {
        if (sliceEnd === 0) show(found);
        await pause(0);
        if (!isCurrent()) return;
        sliceEnd = performance.now() + SLICE_MS;
      }
      found.push(...diagnose(parsed, 'slow', [regex]));
    }
    show(found);
  }

  const refresh = (document: vscode.TextDocument, delay = 0): void => {
    if (!isRuby(document) || READ_ONLY_SCHEMES.includes(document.uri.scheme)) return;
    run(document, delay).catch((error: Error) => log.error(error));
  };
  const refreshAll = (): void => vscode.workspace.textDocuments.forEach((document) => refresh(document));
  const clear = (document: vscode.TextDocument): void => {
    runs.delete(document);
    collection.delete(document.uri);
  };

  refreshAll();
  return vscode.Disposable.from(
    collection,
    { dispose: () => runs.clear() },
    versions.onDidChange(refreshAll),
    vscode.workspace.onDidOpenTextDocument((document) => refresh(document)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && refresh(document, TYPING_PAUSE_MS),
    ),
    vscode.workspace.onDidCloseTextDocument(clear),
  );
}
