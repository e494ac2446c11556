import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { SafeFile } from '../../src/extension/tester/safe-file.js';
import { workspaceUri, writeFile } from './support/editor.js';

const textOf = async (name: string) => String(await vscode.workspace.fs.readFile(workspaceUri(name)));

describe('a file of samples', () => {
  it('survives a save that was cut short at any step', async () => {
    for (const [name, old, next, expected] of [
      ['half-written', '[1]', '[2', '[1]'],
      ['written', '[1]', '[2]', '[2]'],
      ['deleted', undefined, '[2]', '[2]'],
    ]) {
      if (old) await writeFile(`stored/${name}`, old);
      await writeFile(`stored/${name}.new`, next);
      assert.equal(await new SafeFile(workspaceUri(`stored/${name}`)).read(), expected);
      assert.equal(await textOf(`stored/${name}`), expected);
    }
  });

  it('is kept beside the next one if it cannot be parsed', async () => {
    const file = new SafeFile(await writeFile('damaged/samples', '{ "version": 1, "samp'));
    assert.equal(await file.read(), undefined);
    await file.write('{}');
    const names = (await vscode.workspace.fs.readDirectory(workspaceUri('damaged'))).map(([name]) => name).sort();
    assert.deepEqual(await Promise.all(names.map((name) => textOf(`damaged/${name}`))), [
      '{}',
      '{ "version": 1, "samp',
    ]);
  });
});
