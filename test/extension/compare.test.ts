import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { repositoryWith } from '../support/git.js';
import { openFile, positionOf } from './support/editor.js';

const R = String.raw;
const { executeCommand } = vscode.commands;
const { clipboard } = vscode.env;

function putCursor(editor: vscode.TextEditor, text: string) {
  const position = positionOf(editor.document, text);
  editor.selection = new vscode.Selection(position, position);
}

describe('comparing and converting', () => {
  afterEach(() => executeCommand('workbench.action.revertAndCloseActiveEditor'));

  it('copies the regex at the cursor, and names what differs', async () => {
    const editor = await openFile('copy.rb', `${R`ZIP = /\A\d{5}\z/`}\n${R`KEEP = /a\Kb/`}\nputs 1\n`);
    putCursor(editor, 'ZIP');
    await executeCommand('rubyRegex.copyAsJavaScript');
    assert.equal(await clipboard.readText(), R`/^\d{5}$/u`);
    await executeCommand('rubyRegex.copyAsHtmlPattern');
    putCursor(editor, 'puts');
    assert.match(await executeCommand('rubyRegex.copyAsJavaScript'), /no regex at the cursor/);
    assert.equal(await clipboard.readText(), R`\d{5}`);
    putCursor(editor, 'Kb');
    assert.match(await executeCommand('rubyRegex.copyAsJavaScript'), /differs from Ruby at `\\K`/);
  });

  it('pastes a JavaScript literal as Ruby, and nothing else', async () => {
    const editor = await openFile('paste.rb', 'A = \n');
    putCursor(editor, '\n');
    await clipboard.writeText('two words');
    assert.match(await executeCommand('rubyRegex.pasteJavaScript'), /"two words" is not a regex literal/);
    await clipboard.writeText(R`/^a\/b$/;`);
    await executeCommand('rubyRegex.pasteJavaScript');
    assert.equal(editor.document.getText(), `${R`A = %r{\Aa/b\z}`}\n`);
  });

  it('tells in the hover, after the link, what has changed since the last commit', async () => {
    await openFile('active.rb', '');
    const root = repositoryWith({ 'a.rb': R`A = /\A[ab]\z/` }, { 'a.rb': R`A = /\Aa\z/` });
    const { document } = await vscode.window.showTextDocument(vscode.Uri.file(`${root}/a.rb`));
    const [{ contents }] = await executeCommand(
      'vscode.executeHoverProvider',
      document.uri,
      positionOf(document, 'Aa'),
    );
    const next = contents[contents.findIndex(({ value }) => value.startsWith('[Test this regex]')) + 1];
    assert.match(next.value, /^\*\*Since the last commit: accepts less.*\nNo longer accepts: `"b"`$/);
    assert.ok(!next.isTrusted);
  });
});
