import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { LspClient } from '../../scripts/lib/lsp-client.js';
import { lowerDrive, onShare, SLUG, upperDrive, windowsProject, withCrlf } from './support/project.js';

/** How editors write a file's URI. */
const SPELLINGS = {
  'file:///c%3A/': (file: string) => URI.file(file).toString(),
  'file:///C:/': (file: string) => pathToFileURL(upperDrive(file)).href,
  'file:///c:/': (file: string) => pathToFileURL(lowerDrive(file)).href,
  'file://host/': (file: string) => pathToFileURL(onShare(file)).href,
};

describe('the server on Windows', () => {
  let client: LspClient;
  afterEach(() => client?.stop());

  async function start(root: string, where: object) {
    client = new LspClient(root);
    const capabilities = { textDocument: { publishDiagnostics: { relatedInformation: true } } };
    await client.connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities, ...where });
    await client.connection.sendNotification('initialized', {});
  }
  const open = (uri: string, text: string) =>
    client.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'ruby', version: 1, text },
    });
  const shows = (uri: string, rules: string) =>
    client.until(
      () =>
        client.diagnostics
          .get(uri)
          ?.map(({ code }) => code)
          .join() === rules,
    );
  const ask = (method: string, uri: string, line: number, character: number, more = {}) =>
    client.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line, character },
      ...more,
    });

  for (const [folders, files] of [
    ['file:///c%3A/', 'file:///C:/'],
    ['file:///C:/', 'file:///c%3A/'],
    ['file://host/', 'file://host/'],
  ]) {
    it(`knows a file at ${files} in a folder at ${folders}, and answers in the editor's spelling`, async () => {
      const { root, read } = windowsProject(SLUG);
      await start(root, { workspaceFolders: [{ name: 'app', uri: SPELLINGS[folders](root) }] });
      const [slug, model] = Object.keys(SLUG).map((name) => SPELLINGS[files](path.join(root, name)));
      await open(slug, read('lib/my slug.rb'));
      await shows(slug, 'loose-validation-anchor');
      const [{ range, relatedInformation }] = client.diagnostics.get(slug);
      assert.deepEqual(range.start, { line: 1, character: 8 });
      assert.equal(upperDrive(fileURLToPath(relatedInformation[0].location.uri)), upperDrive(fileURLToPath(model)));
      assert.equal((await ask('definition', model, 1, 35))[0].uri, slug);

      // The open text must stand in for the saved file, and not beside it.
      await open(model, '');
      await Promise.all([shows(slug, ''), shows(model, '')]);
      assert.deepEqual([...client.diagnostics.keys()].sort(), [model, slug]);
    });
  }

  it('renames across files with CRLF from a root given as a path, and ends when told to', async () => {
    const code = (name: string) => ({
      'lib/date.rb': `DATE = /\n  (?<${name}>\\d{4})\n/x\n`,
      'app/my use.rb': `# é\nputs DATE.match(text)[:${name}]\n`,
    });
    const { root, read } = windowsProject(code('year'));
    await start(root, { rootPath: root });
    const uri = SPELLINGS['file:///c:/'](path.join(root, 'lib', 'date.rb'));
    await open(uri, read('lib/date.rb'));
    const { changes } = await ask('rename', uri, 1, 6, { newName: 'when' });
    const edited = Object.entries(changes).map(([each, edits]) => {
      const name = path.relative(root, fileURLToPath(each)).replaceAll('\\', '/');
      return [name, TextDocument.applyEdits(TextDocument.create(each, 'ruby', 1, read(name)), edits)];
    });
    const expected = Object.entries(code('when')).map(([name, text]) => [name, withCrlf(text)]);
    assert.deepEqual(edited.sort(), expected.sort());

    await client.connection.sendRequest('shutdown');
    const ended = once(client.process, 'exit');
    await client.connection.sendNotification('exit');
    assert.deepEqual(await ended, [0, null]);
  });

  it('watches the disk itself for an editor that does not', async () => {
    // Wine reports no changes in the folders below that were there before the watch.
    const [definition, use] = Object.values(SLUG);
    const { root, read, write } = windowsProject({ 'lib/my slug.rb': definition, 'user.rb': use });
    await start(root, { rootUri: SPELLINGS['file:///C:/'](root) });
    const slug = client.uriOf('lib/my slug.rb');
    await open(slug, read('lib/my slug.rb'));
    // This finding needs the index, and the watch begins when that is there.
    await shows(slug, 'loose-validation-anchor');
    write('user.rb', '');
    await shows(slug, '');
    mkdirSync(path.join(root, 'new folder'));
    write('new folder/user.rb', withCrlf(use));
    await shows(slug, 'loose-validation-anchor');
    write('new folder/user.rb', '');
    await shows(slug, '');
  });
});
