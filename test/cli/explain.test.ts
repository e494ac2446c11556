import assert from 'node:assert/strict';
import { cli } from '../support/cli.js';

describe('ruby-regex explain', () => {
  it('prints the outline, the groups and the flags', () => {
    const { status, stdout } = cli(['explain', '%r{\\A(?<id>\\d+)/b{2}?}m']);
    assert.equal(status, 0);
    assert.match(
      stdout,
      /the start of the text, then group `id`: one or more digits[^]*optional[^]*Groups\n {2}1 id[^]*let the dot match a newline/,
    );
  });

  it('underlines an error, and exits with 1', () => {
    const { status, stdout } = cli(['explain', '/ab)/']);
    assert.equal(status, 1);
    assert.match(stdout, /unmatched close parenthesis.*\n {2}1 \| \/ab\)\/\n {4}\| {4}\^\n/);
  });

  it('says how to write what is no literal', () => {
    for (const [text, advice] of [
      ['\\d+', /Write it as in Ruby/],
      ['/a/ + b/', /It ends after \/a\//],
    ] as const) {
      const { status, stderr } = cli(['explain', text]);
      assert.equal(status, 2);
      assert.match(stderr, advice);
    }
  });
});
