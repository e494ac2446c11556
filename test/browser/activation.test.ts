import assert from 'node:assert/strict';
import { runInHost } from '../../scripts/lib/host-script.js';
import { folderWith } from '../support/user.js';

const ASK_AT_ONCE = String.raw`
  const { uri } = await vscode.workspace.openTextDocument({ language: 'ruby', content: '/(?<year>\\d+)\\k<year>/' });
  await vscode.extensions.getExtension('ruby-regex.ruby-regex').activate();
  const ask = async () => {
    const [hovers, places] = await Promise.all([
      vscode.commands.executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(0, 10)),
      vscode.commands.executeCommand('vscode.executeDefinitionProvider', uri, new vscode.Position(0, 17)),
    ]);
    return { hovers: hovers.map(({ contents }) => contents[0].value), places: places.length };
  };
  return [await ask(), await ask()];`;

describe('a new window', () => {
  it('answers what is asked while the server starts, and gives no answer twice afterwards', async () => {
    const [during, after] = await runInHost(folderWith({}), ASK_AT_ONCE);
    assert.equal(during.hovers.length, 1);
    assert.match(during.hovers[0], /digit/);
    assert.equal(during.places, 1);
    assert.deepEqual(after, during);
  });
});
