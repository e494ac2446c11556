import os from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { VSIX } from '../../../scripts/lib/project.js';
import { openWorkbench, type Workbench, type WorkbenchOptions } from '../../../scripts/lib/workbench.js';

const STEADY_SETTINGS = {
  // A lens comes some time after its file, and moves the text from under the pointer.
  'editor.codeLens': false,
  // So does the banner of Restricted Mode.
  'security.workspace.trust.banner': 'never',
  // Files then open beside the tester, and never over it.
  'workbench.editor.autoLockGroups': { 'mainThreadWebview-rubyRegex.tester': true },
  // On a busy machine even a quick run can take a second.
  'rubyRegex.tester.timeout': 4000,
};

/**
 * Gives the tests of a suite one VS Code with the packaged extension, which `start` opens. After a failure the next
 * test gets a new one, so no test may need what another has left.
 */
export function useWorkbench(start: (open: (options: WorkbenchOptions) => Promise<Page>) => Promise<unknown>) {
  let workbench: Workbench | undefined;
  const open = async (options: WorkbenchOptions) => {
    workbench = await openWorkbench({ vsix: VSIX, ...options, settings: { ...STEADY_SETTINGS, ...options.settings } });
    return workbench.page;
  };
  const stop = async () => {
    await workbench?.stop();
    workbench = undefined;
  };

  beforeEach(async () => {
    if (workbench) await workbench.page.keyboard.press('Escape');
    else await start(open);
  });
  afterEach(async function () {
    if (this.currentTest.state !== 'failed') return;
    const picture = path.join(os.tmpdir(), `ruby-regex-failure-${Date.now()}.png`);
    await workbench.page.screenshot({ path: picture }).then(() => console.log(`The window: ${picture}`), console.error);
    await stop();
  });
  after(stop);
}
