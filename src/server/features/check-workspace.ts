import type { CancellationToken, ServerCapabilities, WorkDoneProgressReporter } from 'vscode-languageserver';
import { isWithin } from '../../project/locations.js';
import { isSerious } from '../../service/diagnose.js';
import { FileProgress } from '../progress.js';
import type { WorkspaceCheck } from '../protocol.js';
import type { Session } from '../session.js';
import { Slices } from '../slices.js';
import type { Diagnostics } from './diagnostics.js';

const COMMAND = 'rubyRegex.checkWorkspace';

export function serveCheckWorkspace(session: Session, diagnostics: Diagnostics): ServerCapabilities {
  const { client } = session;
  const { connection } = client;
  const run = async (reporter: WorkDoneProgressReporter, tokens: CancellationToken[]): Promise<WorkspaceCheck> => {
    reporter.begin('Checking regexes', 0, undefined, true);
    try {
      const isCancelled = (): boolean => tokens.some((token) => token.isCancellationRequested);
      return await checkWorkspace(session, diagnostics, new FileProgress(reporter), isCancelled);
    } finally {
      reporter.done();
    }
  };
  if (client.isOurExtension) {
    client.answer('rubyRegex/checkWorkspace', ({ progressToken }, token) =>
      run(connection.window.attachWorkDoneProgress(progressToken), [token]),
    );
    // The extension has a command of that name, and its client would register a second.
    return {};
  }
  connection.onExecuteCommand(async ({ command }, token) => {
    if (command !== COMMAND) throw new Error(`There is no command ${command}.`);
    const reporter = await connection.window.createWorkDoneProgress();
    const result = await run(reporter, [token, reporter.token]);
    await connection.sendNotification('window/showMessage', { type: 3, message: result.summary });
    return result;
  });
  return { executeCommandProvider: { commands: [COMMAND] } };
}

async function checkWorkspace(
  session: Session,
  diagnostics: Diagnostics,
  progress: FileProgress,
  isCancelled: () => boolean,
): Promise<WorkspaceCheck> {
  const { workspace, folders } = session;
  await session.catchUpWithDisk();
  const all = await session.allFiles();
  const slices = new Slices(session.platform);
  let [files, problems, stale] = [0, 0, 0];
  for (const folder of folders) diagnostics.cover(folder);
  for (const location of all) {
    await slices.pauseIfDue();
    if (isCancelled()) break;
    progress.report(files++, all.length);
    const outcome = await diagnostics.update(location, slices);
    problems += outcome.fresh.filter(isSerious).length;
    for (const { count } of outcome.stale) stale += count;
  }
  for (const project of new Set(await Promise.all(folders.map((folder) => workspace.projectIn(folder))))) {
    for (const [path, entries] of (await workspace.baselineOf(project)).baseline.files) {
      const location = `${project.root}/${path}`;
      const isGone = !project.has(location) && folders.some((folder) => isWithin(location, folder));
      for (const { count } of isGone ? entries : []) stale += count;
    }
  }
  const cancelled = isCancelled();
  return { files, problems, cancelled, summary: summaryOf(files, problems, cancelled, stale) };
}

function summaryOf(files: number, problems: number, cancelled: boolean, stale: number): string {
  const found =
    problems === 0
      ? 'no errors or warnings'
      : problems === 1
        ? '1 error or warning'
        : `${problems} errors and warnings`;
  const baseline = stale > 0 ? ` The baseline has ${stale} stale ${stale === 1 ? 'entry' : 'entries'}.` : '';
  return `${cancelled ? 'Stopped after' : 'Checked'} ${files} Ruby ${files === 1 ? 'file' : 'files'}: ${found}.${baseline}`;
}
