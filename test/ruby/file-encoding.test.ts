import assert from 'node:assert/strict';
import { realRuby } from '../../scripts/lib/rubies.js';
import { versionDifference } from '../../src/service/tester/version-difference.js';
import { ask, bundledRuby } from './support/runner.js';

describe("the tester and the project's own Ruby", () => {
  it("compiles a pattern as a literal under the file's magic comment", async () => {
    const runner = bundledRuby();
    for (const [fileEncoding, source, flags, text] of [
      ['Shift_JIS', 'ソ.', '', 'aソ表'],
      ['ISO-8859-1', String.raw`\xE9`, '', 'café'],
      ['EUC-JP', '[あ-ん]', 'e', 'aい'],
      ['ISO-8859-1', 'é', 'u', 'é'],
    ]) {
      const expected = (await realRuby('3.4')).ask(
        'begin; eval(input[1].encode(input[0])).match(input[2].encode(input[0])).offset(0); rescue SyntaxError; nil; end',
        [fileEncoding, `/${source}/${flags}`, text],
      );
      const form = { encoding: fileEncoding, conversion: 'encode', escapes: false };
      const { error, spans } = await ask(runner, source, text, { view: 'matches' }, { flags, fileEncoding, form });
      assert.deepEqual(error ? null : [...spans.chars], expected, source);
    }
    runner.dispose();
  });

  it('says that another Ruby differs just where it does', async () => {
    for (const [source, flags, text] of [
      [String.raw`\p{Garay}`, '', ''],
      ['[xé]', 'i', 'É'],
      ['[xé]', 'i', 'x'],
    ]) {
      const answers = [];
      for (const version of ['3.4', '4.0'])
        answers.push(
          (await realRuby(version)).ask('Regexp.new(input[0], input[1]).match?(input[2]) rescue nil', [
            source,
            flags,
            text,
          ]),
        );
      assert.equal(
        versionDifference({ source, flags, text }, '3.4.1', '4.0') !== undefined,
        answers[0] !== answers[1],
        source,
      );
    }
    assert.match(
      versionDifference({ source: String.raw`\A(\d+,?)+\z`, flags: '', text: '' }, '3.4.1', '3.1'),
      /exponential/,
    );
  });
});
