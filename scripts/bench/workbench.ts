import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { FrameLocator } from 'playwright-core';
import { clickOn, folderWith, webview } from '../../test/support/user.js';
import { runInCodeServer } from '../lib/extension-host.js';
import { VSIX } from '../lib/project.js';
import { openWorkbench } from '../lib/workbench.js';
import { LOG_PATTERN, logText } from './matching.js';
import { limitRow, percentile, timed, type Row } from './measure.js';

/** Activates an extension that does nothing and then ours, in a window that has settled. */
const ACTIVATION = `
  const vscode = require('vscode');
  const measure = async (id) => {
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const [memory, started] = [process.memoryUsage.rss(), performance.now()];
    await vscode.extensions.getExtension(id).activate();
    return { time: performance.now() - started, megabytes: (process.memoryUsage.rss() - memory) / 1e6 };
  };
  exports.run = async () => {
    const result = { empty: await measure('bench.empty'), ours: await measure('ruby-regex.ruby-regex') };
    result.workers = process.report.getReport().workers.length;
    require('fs').writeFileSync(__dirname + '/result.json', JSON.stringify(result));
  };`;

export async function benchActivation(): Promise<Row[]> {
  const manifest = {
    name: 'empty',
    publisher: 'bench',
    version: '1.0.0',
    engines: { vscode: '^1.0.0' },
    main: 'empty.js',
    activationEvents: [],
  };
  const folder = folderWith({
    'package.json': JSON.stringify(manifest),
    'empty.js': 'exports.activate = () => {};',
    'run.js': ACTIVATION,
  });
  await runInCodeServer({
    workspace: folderWith({}),
    vsix: VSIX,
    extensionDevelopmentPath: folder,
    extensionTestsPath: path.join(folder, 'run.js'),
  });
  type Cost = { time: number; megabytes: number };
  const { empty, ours, workers } = JSON.parse(readFileSync(path.join(folder, 'result.json'), 'utf8')) as {
    empty: Cost;
    ours: Cost;
    workers: number;
  };
  return [
    limitRow('Activation', ours.time, 'an empty extension', empty.time, 100),
    {
      work: 'Activation, memory added',
      ours: `${ours.megabytes.toFixed(0)} MB, ${workers} workers`,
      baseline: `an empty extension: ${empty.megabytes.toFixed(0)} MB`,
      target: 'under 30 MB, no Ruby',
      met: ours.megabytes < 30 && workers === 0,
    },
  ];
}

/** Runs in the page. Notes for each key when the page draws Ruby's answer, or the extension's answer to the pin. */
const WATCH_KEYS = `(() => {
  const times = (window.keyTimes = { pinned: [], answered: [] });
  let pressed;
  document.addEventListener('keydown', () => (pressed = performance.now()), true);
  const watch = (selector, attribute, list, isDone) => {
    const element = document.querySelector(selector);
    new MutationObserver(() => {
      const from = pressed;
      if (from && isDone(element)) requestAnimationFrame(() => list.push(performance.now() - from)), (pressed = 0);
    }).observe(element, { attributeFilter: [attribute] });
  };
  watch('#view', 'aria-busy', times.answered, (view) => view.getAttribute('aria-busy') === 'false');
  watch('[aria-pressed]', 'aria-pressed', times.pinned, () => true);
})()`;

export async function benchTester(): Promise<Row[]> {
  const workspace = folderWith({ 'a.rb': `# ruby-regex:match "ada@example.org"\nMAIL = /${LOG_PATTERN}/\n` });
  const workbench = await openWorkbench({ workspace, vsix: VSIX, file: 'a.rb' });
  try {
    const { page } = workbench;
    const tester: FrameLocator = webview(page);
    await page.getByText('Test regex').waitFor();
    await clickOn(page, 'user');
    await page.waitForTimeout(10_000);
    const text = tester.getByRole('textbox', { name: 'Text', exact: true });
    const usable = await timed(() => page.keyboard.press('Control+Alt+x').then(() => text.waitFor()));
    const answered = usable + (await timed(() => tester.getByText('(bundled)').waitFor()));

    await text.fill(logText(10_000));
    await page.waitForTimeout(5000);
    await (await (await text.elementHandle())?.ownerFrame())?.evaluate(WATCH_KEYS);
    await page.keyboard.type('bob@example.com, '.repeat(6), { delay: 200 });
    // The pin changes only once the extension has answered, so it times the bare trip there and back.
    await tester.locator('[aria-pressed]').first().focus();
    await page.keyboard.type('\n'.repeat(100), { delay: 200 });
    const times = await text.evaluate(
      () => (window as unknown as { keyTimes: Record<'pinned' | 'answered', number[]> }).keyTimes,
    );
    return [
      limitRow('Tester, first result from the command', answered, 'the page is usable', usable, 1500),
      ...Object.entries({ median: 0.5, '95th percentile': 0.95 }).map(([name, share]) =>
        limitRow(
          `Tester, keystroke to highlights in 10 KB, ${name}`,
          percentile(times.answered, share),
          'a key that only goes to the extension and back',
          percentile(times.pinned, share),
          50,
        ),
      ),
    ];
  } finally {
    await workbench.stop();
  }
}
