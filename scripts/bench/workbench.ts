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

/** Runs in the page. Notes for each key when the page next draws, and when it draws Ruby's answer. */
const WATCH_KEYS = `(() => {
  const times = (window.keyTimes = { drawn: [], answered: [] });
  let pressed;
  const afterDrawing = (list, from) => requestAnimationFrame(() => list.push(performance.now() - from));
  document.addEventListener('keydown', () => afterDrawing(times.drawn, (pressed = performance.now())), true);
  new MutationObserver(() => {
    if (pressed && document.querySelector('#view').getAttribute('aria-busy') === 'false') afterDrawing(times.answered, pressed), (pressed = 0);
  }).observe(document.querySelector('#view'), { attributeFilter: ['aria-busy'] });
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
    const times = await text.evaluate(
      () => (window as unknown as { keyTimes: Record<'drawn' | 'answered', number[]> }).keyTimes,
    );
    return [
      limitRow('Tester, first result from the command', answered, 'the page is usable', usable, 1500),
      limitRow(
        'Tester, keystroke to highlights in 10 KB, 95th percentile',
        percentile(times.answered, 0.95),
        'keystroke to the next frame',
        percentile(times.drawn, 0.95),
        50,
      ),
    ];
  } finally {
    await workbench.stop();
  }
}
