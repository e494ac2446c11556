import * as vscode from 'vscode';
import { diagnose, type DiagnoseOptions, type Diagnostic } from '../service/diagnose.js';
import type { RubyDocument, Span } from '../service/document.js';
import { changedSpan, type Edit } from '../service/edit.js';
import { fixAll } from '../service/fixes/fix-all.js';
import { quickFixes } from '../service/fixes/quick-fixes.js';
import { refactoringsAt } from '../service/refactor/refactorings.js';
import { DIAGNOSTIC_SOURCE } from './diagnostics/board.js';
import { rangeOf, RUBY_SELECTOR, workspaceEdit } from './documents.js';
import { TEST_COMMAND, type Services } from './services.js';

const { QuickFix, Refactor, RefactorExtract, RefactorRewrite, SourceFixAll } = vscode.CodeActionKind;
const FIX_ALL = SourceFixAll.append('rubyRegex');
/** Each fix is tried on a copy of the file, which takes a parse. */
const MOST_FIXED_DIAGNOSTICS = 12;

export function registerCodeActions({ documents, projects }: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { only, triggerKind, diagnostics }) {
      const options = { severities: (await projects.of(document.uri)).severities };
      const parsed = await documents.parsed(document);
      if (!parsed) return [];
      const selection = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
      const isAskedFor = (kind: vscode.CodeActionKind): boolean =>
        only?.intersects(kind) ?? triggerKind === vscode.CodeActionTriggerKind.Invoke;
      const shown = diagnostics.filter(({ source }) => source === DIAGNOSTIC_SOURCE);
      // The editor asks at every move of the cursor, for its light bulb. Only a diagnostic lights that.
      const wantsFixes = isAskedFor(QuickFix) || (!only && shown.length > 0);
      return [
        ...(wantsFixes ? fixActions(document, parsed, selection, shown, options) : []),
        ...(isAskedFor(Refactor) ? refactorActions(document, parsed, selection) : []),
        ...(only?.intersects(FIX_ALL) ? fixAllActions(document, parsed, options) : []),
      ];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(RUBY_SELECTOR, provider, {
      providedCodeActionKinds: [QuickFix, RefactorRewrite, RefactorExtract, FIX_ALL],
    }),
    vscode.commands.registerCommand('rubyRegex.fixAll', () =>
      vscode.commands.executeCommand('editor.action.sourceAction', { kind: FIX_ALL.value, apply: 'first' }),
    ),
  );
}

function action(
  document: vscode.TextDocument,
  title: string,
  kind: vscode.CodeActionKind,
  edits: readonly Edit[],
): vscode.CodeAction {
  return Object.assign(new vscode.CodeAction(title, kind), { edit: workspaceEdit(document, edits) });
}

function fixActions(
  document: vscode.TextDocument,
  parsed: RubyDocument,
  selection: Span,
  shown: readonly vscode.Diagnostic[],
  options: DiagnoseOptions,
): vscode.CodeAction[] {
  const touches = ({ start, end }: Span): boolean => start <= selection.end && selection.start <= end;
  const found = [
    ...diagnose(parsed, { ...options, pace: 'quick' }),
    ...diagnose(parsed, { ...options, pace: 'slow', regexes: parsed.regexes.filter(({ span }) => touches(span)) }),
  ];
  return found
    .filter(({ span }) => touches(span))
    .slice(0, MOST_FIXED_DIAGNOSTICS)
    .flatMap((diagnostic) => {
      const diagnostics = shown.filter(
        ({ range, message }) => message === diagnostic.message && range.isEqual(rangeOf(document, diagnostic.span)),
      );
      const fixes = quickFixes(parsed, diagnostic).map(({ title, edits, isPreferred }) =>
        Object.assign(action(document, title, QuickFix, edits), { diagnostics, isPreferred }),
      );
      return [...plotActions(document, diagnostic).map((plot) => Object.assign(plot, { diagnostics })), ...fixes];
    });
}

function plotActions({ uri }: vscode.TextDocument, { attack, regex }: Diagnostic): vscode.CodeAction[] {
  if (!attack || !regex) return [];
  const title = 'Plot Ruby’s time on this input in the tester';
  const command = { title, command: TEST_COMMAND, arguments: [uri.toString(), regex.span.start, attack] };
  return [Object.assign(new vscode.CodeAction(title, QuickFix), { command })];
}

function refactorActions(document: vscode.TextDocument, parsed: RubyDocument, selection: Span): vscode.CodeAction[] {
  return refactoringsAt(parsed, selection).map(({ id, title, edits }) =>
    action(
      document,
      title,
      (id === 'extract-constant' ? RefactorExtract : RefactorRewrite).append(`rubyRegex.${id}`),
      edits,
    ),
  );
}

function fixAllActions(
  document: vscode.TextDocument,
  parsed: RubyDocument,
  options: DiagnoseOptions,
): vscode.CodeAction[] {
  const fixed = fixAll(parsed, options);
  return fixed.count > 0
    ? [
        action(document, 'Apply all regex fixes that keep the meaning', FIX_ALL, [
          changedSpan(parsed.text, fixed.document.text),
        ]),
      ]
    : [];
}
