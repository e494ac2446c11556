import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { diagnosticsOf, eventually, openFile, positionOf, writeFile } from './support/editor.js';

const ask = (provider: string, document, ...args) =>
  vscode.commands.executeCommand(`vscode.execute${provider}`, document.uri, ...args);

const CODE = 'DATE = /(?<year>\\d{4})-\\k<year>/\nm = DATE.match(text)\nputs m[:year], $1\n';

describe('editing', () => {
  afterEach(async () => {
    await vscode.workspace.saveAll(false);
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  });

  it('explains on hover, and trusts only its own link to the tester', async () => {
    const { document } = await openFile('hover.rb', CODE);
    const [{ contents, range }] = await ask('HoverProvider', document, positionOf(document, '\\d'));
    assert.equal(document.getText(range), '\\d{4}');
    assert.match(contents[0].value, /exactly 4 digits/);
    assert.ok(contents.slice(0, -1).every(({ isTrusted, supportHtml }) => !isTrusted && !supportHtml));
    assert.match(contents.at(-1).value, /^\[Test this regex\]\(command:rubyRegex\.test\?/);
    const [onUse] = await ask('HoverProvider', document, positionOf(document, ':year', 2));
    assert.match(onUse.contents[0].value, /group `year` of the regex on line 1/);
  });

  it('has a CodeLens that a setting turns off', async () => {
    const { document } = await openFile('lens.rb', CODE);
    const titles = async () => (await ask('CodeLensProvider', document)).map(({ command }) => command.title);
    assert.deepEqual(await titles(), ['Test regex']);
    const enable = (value) => vscode.workspace.getConfiguration('rubyRegex').update('codeLens.enabled', value, true);
    await enable(false);
    await eventually(async () => assert.deepEqual(await titles(), []));
    await enable(undefined);
  });

  it('completes inside a regex, and not outside', async () => {
    const { document } = await openFile('complete.rb', 'a = /\\p{Gr}/\nb = "\\p{Gr}"\n');
    const helpFor = async (line: number) => {
      const { items } = await ask('CompletionItemProvider', document, new vscode.Position(line, 10));
      return items.find(({ label }) => label.label === 'Greek')?.detail;
    };
    assert.equal(await helpFor(0), 'a character of the Greek script');
    assert.equal(await helpFor(1), undefined);
  });

  it('highlights a group with its references, and goes to it from them', async () => {
    const { document } = await openFile('navigate.rb', CODE);
    const found = await ask('DocumentHighlights', document, positionOf(document, '(?<'));
    assert.deepEqual(
      found.map(({ range }) => document.getText(range)),
      ['(?<year>', ')', '\\k<year>', ':year', '$1'],
    );
    for (const text of ['\\k', ':year', '$1']) {
      const [{ targetRange }] = await ask('DefinitionProvider', document, positionOf(document, text, 1));
      assert.equal(document.getText(targetRange), '(?<year>\\d{4})');
    }
  });

  it('renames a group with its uses, and refuses with a reason where another file may read it', async () => {
    const code = CODE.replace('DATE', 'STAMP').replace('DATE', 'STAMP');
    const { document } = await openFile('rename.rb', code);
    const renameTo = (name: string) => ask('DocumentRenameProvider', document, positionOf(document, '(?<', 4), name);
    await vscode.workspace.applyEdit(await renameTo('when'));
    assert.equal(document.getText(), code.replaceAll('year', 'when'));
    await writeFile('reader.rb', 'STAMP.match(line)[:when]');
    await assert.rejects(renameTo('year'), /reader\.rb mentions both STAMP and when/);
  });

  it('offers quick fixes, refactorings and fix-all', async () => {
    const { document } = await openFile('actions.rb', 'a = /[\\s\\t]\\//\nb = /[A-z]/\n');
    const [{ range }] = await eventually(
      () => (assert.equal(diagnosticsOf(document.uri).length, 2), diagnosticsOf(document.uri)),
    );
    const actions = (kind: string) => ask('CodeActionProvider', document, range, kind);
    const [fix, disable] = await actions('quickfix');
    assert.match(fix.title, /keeps the meaning/);
    assert.equal(disable.title, 'Disable duplicate-class-member here');

    await vscode.workspace.applyEdit(
      (await actions('refactor')).find(({ title }) => title === 'Convert to %r{…}').edit,
    );
    await vscode.commands.executeCommand('rubyRegex.fixAll');
    await eventually(() => assert.equal(document.getText(), 'a = %r{[\\s]/}\nb = /[A-z]/\n'));
  });

  it('registers no semantic tokens, which would displace those of Ruby LSP', async () => {
    const { document } = await openFile('tokens.rb', CODE);
    assert.equal(
      await vscode.commands.executeCommand('vscode.provideDocumentSemanticTokensLegend', document.uri),
      undefined,
    );
  });
});
