import * as vscode from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient';
import type { WorkspaceCheck } from '../server/protocol.js';
import type { Server } from './server.js';

const PROGRESS_TOKEN = 'rubyRegex.checkWorkspace';

export function registerCheckWorkspace(server: Server): vscode.Disposable {
  let running: Thenable<WorkspaceCheck> | undefined;
  return vscode.commands.registerCommand('rubyRegex.checkWorkspace', async () => {
    if (running) return running;
    const options = { location: vscode.ProgressLocation.Notification, title: 'Checking regexes', cancellable: true };
    try {
      running = vscode.window.withProgress(options, (progress, token) => check(server, progress, token));
      const result = await running;
      void announce(result);
      return result;
    } finally {
      running = undefined;
    }
  });
}

async function check(
  server: Server,
  progress: vscode.Progress<{ message?: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<WorkspaceCheck> {
  const stop = new AbortController();
  let shown = 0;
  const listeners = vscode.Disposable.from(
    token.onCancellationRequested(() => stop.abort()),
    server.client.onProgress(WorkDoneProgress.type, PROGRESS_TOKEN, (step) => {
      if (step.kind !== 'report') return;
      const { message, percentage = shown } = step;
      progress.report({ message, increment: percentage - shown });
      shown = percentage;
    }),
  );
  try {
    return await server.ask('rubyRegex/checkWorkspace', { progressToken: PROGRESS_TOKEN }, stop.signal);
  } finally {
    listeners.dispose();
  }
}

async function announce({ problems, summary }: WorkspaceCheck): Promise<void> {
  const choice = await vscode.window.showInformationMessage(summary, ...(problems > 0 ? ['Show Problems'] : []));
  if (choice) await vscode.commands.executeCommand('workbench.actions.view.problems');
}
