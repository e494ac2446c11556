import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { VSIX } from '../../scripts/lib/project.js';
import { openWorkbench, type Workbench } from '../../scripts/lib/workbench.js';
import { RUNAWAY } from '../ruby/support/runner.js';
import { clickOn, folderWith, retrying, runCommand, webview } from '../support/user.js';
import { openView } from '../webview/support/tabs.js';

const CODE = String.raw`# sample 42
NUMBER = /(?<digits>\d+)/
line.gsub(/[aeiou]/, '<\0>')
`;
const FILES = {
  'code.rb': CODE,
  'other.rb': '# ruby-regex:match "x"\nY = /y/\n',
  'lib/slow.rb': `LIST = /${RUNAWAY.source}/\nWORD = Regexp.new('wo+rd')\n`,
  'phone.rb': '# ruby-regex:match "555"\nPHONE = /\n    \\A[0-9]{3} # area\n    \\z\n  /x\n\n',
  'utf16.txt': Buffer.from('\ufeff😀 7\r\n', 'utf16le'),
  'latin1.txt': Buffer.from('é 8', 'latin1'),
};

let [workbench, page, workspace]: [Workbench?, Page?, string?] = [];
const panel = () => webview(page);
const see = (text: string | RegExp) => panel().getByText(text, { exact: true }).first().waitFor();
const type = (name: string, text: string) => panel().getByRole('textbox', { name, exact: true }).fill(text);
const click = (name: string, role = 'button') => panel().getByRole(role, { name }).click();
const seeCode = (text: string) => page.locator('.editor-instance .view-line', { hasText: text }).waitFor();

const explorerRow = (name: string) => page.locator('.explorer-folders-view').getByText(name, { exact: true });

// An editor that opens meanwhile takes the focus, which closes the name's field.
const rename = (from: string, to: string) =>
  retrying(async () => {
    if ((await explorerRow(to).count()) > 0) return;
    // A click opens the file in the active group, where it would cover the tester.
    await runCommand(page, 'View: Focus First Editor Group');
    await explorerRow(from).click({ timeout: 3000 });
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input').fill(to, { timeout: 3000 });
    await page.keyboard.press('Enter');
    await explorerRow(to).waitFor({ timeout: 10_000 });
  });

// After a rename the editor is opened anew, and its CodeLenses move the text from under a click.
const goTo = (text: string, origin: string) =>
  retrying(async () => {
    await clickOn(page, text);
    await panel().getByText(origin, { exact: true }).waitFor({ timeout: 3000 });
  });

async function start(files, options = {}) {
  workspace = folderWith(files);
  workbench = await openWorkbench({
    workspace,
    vsix: VSIX,
    file: 'code.rb',
    viewport: { width: 1500, height: 900 },
    ...options,
  });
  ({ page } = workbench);
  await page.getByText('Test regex').first().waitFor();
}

async function testFirstRegex() {
  await clickOn(page, 'digits');
  await runCommand(page, 'Ruby Regex: Test Regex');
  await type('Text', 'é 12');
  await see('2...4');
}

describe('the tester in VS Code', () => {
  before(() => start(FILES, { settings: { 'window.restoreWindows': 'preserve' } }));
  after(() => workbench?.stop());

  it('opens from the palette on the regex at the cursor, and shows its matches', async () => {
    await clickOn(page, 'digits');
    await runCommand(page, 'Ruby Regex: Test Regex');
    await type('Text', 'é 12, 345');
    await see('2 matches');
    assert.deepEqual(await panel().locator('#text .group-1').allTextContents(), ['12', '345']);
    await see('Ruby 3.4.1 (bundled)');
  });

  it('undoes once in its own editors, and copies Ruby that gives the value', async () => {
    // Moving the cursor ends the undo step, which would take in an edit within half a second of the last.
    for (const key of ['Home', 'End', 'Backspace']) await panel().getByRole('textbox', { name: 'Text' }).press(key);
    await see('"34"');
    await page.keyboard.press('Control+z');
    await see('"345"');
    await click('Copy as Ruby');
    let code = '';
    while (!code.startsWith('re = ')) code = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(execFileSync('ruby', { input: `p((${code}).map(&:to_s))`, encoding: 'utf8' }), '["12", "345"]\n');
  });

  it('follows the cursor to the view that fits the call, unless it is pinned', async () => {
    await clickOn(page, 'aeiou');
    await see('code.rb:3');
    await type('Text', 'cat');
    await see('"c<a>t"');
    await clickOn(page, 'digits');
    await see('"345"');
    await click('Pin');
    await panel().getByRole('button', { name: 'Unpin' }).waitFor();
    await clickOn(page, 'aeiou');
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('Enter');
    await see('code.rb:3');
    await see('"345"');
    await click('Unpin');
  });

  it('applies a pattern as one edit that can be undone', async () => {
    await type('Pattern', String.raw`\d/?`);
    await type('Flags', 'i');
    await click('Apply to source');
    await seeCode(String.raw`NUMBER = /\d\/?/i`);
    await clickOn(page, 'NUMBER');
    // Undo goes to the active group, which the workbench changes a moment after the click.
    await page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
    await page.keyboard.press('Control+z');
    await seeCode(String.raw`NUMBER = /(?<digits>\d+)/`);
    await see('2 matches');
  });

  it('never applies over a literal that has changed, and keeps what was typed', async () => {
    await type('Pattern', '3');
    await clickOn(page, 'digits');
    await page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
    await page.keyboard.type('Z');
    await see(/has changed in the file/);
    assert.equal(await panel().getByRole('button', { name: 'Apply to source' }).isDisabled(), true);
    assert.equal(await panel().locator('#pattern .cm-content').textContent(), '3');
    await click('Revert');
    await see('"345"');
  });

  it('takes its text from the selection or a file', async () => {
    await clickOn(page, 'sample');
    await page.keyboard.press('Home');
    await page.keyboard.press('Shift+End');
    await click('Selection');
    await see('"42"');
    for (const [file, value] of [
      ['utf16.txt', '"7"'],
      ['latin1.txt', '"8"'],
    ]) {
      await click('File…');
      await page.locator('.quick-input-list .monaco-list-row', { hasText: file }).click();
      if (file === 'latin1.txt')
        await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Windows-1252' }).click();
      await see(value);
      await see('2...3');
    }
  });

  it('adds examples, which run in the Test Explorer with those of other files', async () => {
    await click('Add as a match example');
    await seeCode('# ruby-regex:match "é 8"');
    await runCommand(page, 'Testing: Focus on Test Explorer View');
    await page.locator('.test-explorer .monaco-list-row', { hasText: 'other.rb' }).waitFor();
    await runCommand(page, 'Test: Run All Tests');
    await page.getByText('2/3', { exact: true }).first().waitFor();
  });

  it('comes back with its sample after a reload', async () => {
    await runCommand(page, 'File: Save All');
    await Promise.all([page.waitForEvent('load'), runCommand(page, 'Developer: Reload Window')]);
    await see('"8"');
  });

  it("plots Ruby's time from the diagnostic of a slow pattern, and exports its diagram", async () => {
    await clickOn(page, 'NUMBER');
    await runCommand(page, 'File: Focus on Files Explorer');
    await explorerRow('lib').click();
    await explorerRow('slow.rb').click();
    await page.locator('.squiggly-warning').first().waitFor();
    await clickOn(page, 'd+,');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'Plot Ruby’s time' }).waitFor();
    await page.keyboard.press('Enter');
    await see(/^Ruby 3.4.1 \(bundled\) was stopped after 1 s/);
    await openView(panel(), 'Diagram');
    await click('Export SVG');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await see(/Saved the diagram as lib.regex.svg/);
    assert.match(readFileSync(path.join(workspace, 'lib', 'regex.svg'), 'utf8'), /^<svg xmlns.*>digit</s);
  });

  it('takes samples along when a folder or a file is renamed', async () => {
    await clickOn(page, 'wo+rd');
    await see('slow.rb:2');
    await type('Text', 'a wooord');
    await see('"wooord"');
    await rename('slow.rb', 'fast.rb');
    await see('fast.rb:2');
    await rename('lib', 'app');
    await goTo('d+,', 'fast.rb:1');
    await goTo('wo+rd', 'fast.rb:2');
    await see('"wooord"');
    await type('Pattern', String.raw`\w'`);
    await click('Apply to source');
    await seeCode(String.raw`Regexp.new('\w\'')`);
  });

  it('opens an anchored regex on its examples as cases, and saves marks and an indented pattern', async () => {
    await runCommand(page, 'View: Focus First Editor Group');
    await explorerRow('phone.rb').click();
    await goTo('area', 'phone.rb:2');
    await see('1 of 1 matches; all marks hold');
    await type('Text', '555\n55');
    await click('should not');
    await click('Save 1 mark');
    await seeCode('# ruby-regex:reject "55"');
    await type('Pattern', '\\A[A-z]\n\\z');
    await panel().locator('#findings summary', { hasText: 'wide-range' }).click();
    await click('Write A-Za-z');
    await click('Apply to source');
    await seeCode('[A-Za-z]');
    const lines = await page.locator('.editor-instance .view-line').allTextContents();
    for (const line of ['    \\A[A-Za-z]', '    \\z', '  /x'])
      assert.ok(lines.includes(line.replaceAll(' ', '\u00a0')), line);
  });

  it('inserts a scratch pattern at the cursor', async () => {
    await clickOn(page, 'PHONE');
    await page.keyboard.press('Control+End');
    await runCommand(page, 'Ruby Regex: Test Regex');
    await panel().locator('.origin').waitFor({ state: 'detached' });
    await type('Pattern', 'a/b');
    await click('Insert at cursor');
    await seeCode('%r{a/b}');
  });
});

describe("the tester with the project's own Ruby", () => {
  const files = { ...FILES, '.vscode/settings.json': '{ "rubyRegex.tester.rubyPath": "ruby" }' };
  const settings = {
    'security.workspace.trust.startupPrompt': 'never',
    'security.workspace.trust.untrustedFiles': 'open',
  };
  before(() => start(files, { untrusted: true, settings }));
  after(() => workbench?.stop());

  it('uses it only once the workspace is trusted, and never for code', async () => {
    await testFirstRegex();
    await see('Ruby 3.4.1 (bundled)');
    await runCommand(page, 'Manage Workspace Trust');
    await page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await page.getByText('You trust this folder').first().waitFor();
    await runCommand(page, 'View: Close Editor');
    await see(`Ruby ${execFileSync('ruby', ['-e', 'print RUBY_VERSION'])} (project)`);
    await openView(panel(), 'Ruby');
    await type('Expression', 'RUBY_PLATFORM');
    await see('"wasm32-wasi"');
    await see('Ruby 3.4.1 (bundled)');
  });
});

describe('the tester as a web extension', () => {
  const settings = {
    'remote.extensionKind': { 'ruby-regex.ruby-regex': ['web'] },
    'rubyRegex.tester.rubyPath': 'ruby',
  };
  // A browser's TextDecoder fails on a stray byte in another way than Node's.
  before(() => start({ ...FILES, 'code.rb': `${CODE}STRAY = "\\xFF"\n` }, { settings }));
  after(() => workbench?.stop());

  it('matches on the bundled Ruby, and replaces a worker that hangs', async () => {
    await testFirstRegex();
    await see('Ruby 3.4.1 (bundled)');
    await openView(panel(), 'Ruby');
    await type('Expression', 'nil while true');
    await see(/Ruby was stopped after 1 s/);
    await type('Expression', 'text[re] * 2');
    await see('"1212"');
  });
});
