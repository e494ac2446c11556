import * as vscode from 'vscode';
import { diagnose, isSerious, unreadableFile, type Diagnostic } from '../../service/diagnose.js';
import { languageOfPath, UnreadableCode } from '../../service/document.js';
import { Lines } from '../../service/lines.js';
import { asPlainText } from '../notifications.js';
import type { Services } from '../services.js';
import { currentText, workspaceRubyFiles } from '../workspace-folders.js';
import type { Board } from './board.js';

export interface WorkspaceCheck {
  files: number;
  /** Errors and warnings. */
  problems: number;
  cancelled: boolean;
}

export function registerCheckWorkspace(services: Services, board: Board): vscode.Disposable {
  let running: Thenable<WorkspaceCheck> | undefined;
  return vscode.commands.registerCommand('rubyRegex.checkWorkspace', async () => {
    if (running) return running;
    const options = { location: vscode.ProgressLocation.Notification, title: 'Checking regexes', cancellable: true };
    try {
      running = vscode.window.withProgress(options, (progress, token) => checkAll(services, board, progress, token));
      const result = await running;
      void announce(result);
      return result;
    } finally {
      running = undefined;
    }
  });
}

async function checkAll(
  services: Services,
  board: Board,
  progress: vscode.Progress<{ message: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<WorkspaceCheck> {
  const files = await workspaceRubyFiles(token);
  const result = { files: 0, problems: 0 };
  for (const file of files) {
    if (token.isCancellationRequested) break;
    progress.report({ message: asPlainText(vscode.workspace.asRelativePath(file)), increment: 100 / files.length });
    const { diagnostics, text } = await checkFile(services, file);
    const lines = new Lines(diagnostics.length > 0 ? text : '');
    const positionOf = (offset: number): vscode.Position => {
      const { line, column } = lines.positionOf(offset);
      return new vscode.Position(line - 1, column - 1);
    };
    board.show(file, diagnostics, ({ start, end }) => new vscode.Range(positionOf(start), positionOf(end)));
    result.files++;
    result.problems += diagnostics.filter(isSerious).length;
  }
  return { ...result, cancelled: token.isCancellationRequested };
}

async function checkFile(
  { analyzer, projects }: Services,
  file: vscode.Uri,
): Promise<{ diagnostics: Diagnostic[]; text: string }> {
  const { ruby, severities } = await projects.of(file);
  try {
    const text = await currentText(file);
    return {
      text,
      diagnostics: diagnose(analyzer.analyze(text, { language: languageOfPath(file.path), ruby }), { severities }),
    };
  } catch (error) {
    if (!(error instanceof UnreadableCode)) throw error;
    return { text: '', diagnostics: unreadableFile(error.message, severities) };
  }
}

async function announce({ files, problems, cancelled }: WorkspaceCheck): Promise<void> {
  const found =
    problems === 0
      ? 'no errors or warnings'
      : problems === 1
        ? '1 error or warning'
        : `${problems} errors and warnings`;
  const summary = `${cancelled ? 'Stopped after' : 'Checked'} ${files} Ruby ${files === 1 ? 'file' : 'files'}: ${found}.`;
  const choice = await vscode.window.showInformationMessage(summary, ...(problems > 0 ? ['Show Problems'] : []));
  if (choice) await vscode.commands.executeCommand('workbench.actions.view.problems');
}
