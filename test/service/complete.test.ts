import assert from 'node:assert/strict';
import { complete } from '../../src/service/complete.js';
import { withCursor } from '../support/documents.js';

function offers(marked: string, options?) {
  const { document, offset } = withCursor(marked, options);
  return complete(document, offset);
}

const labels = (marked: string, options?) => offers(marked, options).map(({ label }) => label);

function accept(marked: string, label: string) {
  const { snippet, span } = offers(marked).find((offer) => offer.label === label);
  const text = marked.replace('‸', '');
  return (
    text.slice(0, span.start) +
    snippet.replace(/\$\{\d:(.*?)\}|\$\d/g, '$1').replaceAll('\\\\', '\\') +
    text.slice(span.end)
  );
}

describe('completion', () => {
  it('completes each opening, with a line of help', () => {
    assert.equal(accept('x = /a\\‸/', '\\d'), 'x = /a\\d/');
    assert.equal(accept('x = /a\\‸/\ny = /b/\n', '\\h'), 'x = /a\\h/\ny = /b/\n');
    assert.equal(accept('x = /\\‸', '\\A'), 'x = /\\A');
    assert.equal(accept('/(?‸)/', '(?<name>…)'), '/(?<name>)/');
    assert.equal(accept('/(?<‸/', '(?<=…)'), '/(?<=)/');
    assert.equal(accept('%r!(?‸)!', '(?!…)'), '%r!(?\\!)!');
    assert.equal(accept('/\\p{Gre‸}/', 'Greek'), '/\\p{Greek}/');
    assert.equal(accept('/[[:‸]]/', '[:alpha:]'), '/[[:alpha:]]/');
    assert.equal(accept('/[[:al‸/', '[:alpha:]'), '/[[:alpha:]/');
    assert.equal(accept('/(?<year>a)\\k<‸/', 'year'), '/(?<year>a)\\k<year>/');
    assert.equal(accept('Regexp.new("\\\\‸")', '\\d'), 'Regexp.new("\\\\d")');
    assert.equal(accept('/a/i‸', 'x'), '/a/ix');
    assert.equal(offers('/\\‸d/').find(({ label }) => label === '\\z').help, 'the very end of the text');
  });

  it('offers only what works there', () => {
    assert.deepEqual(labels('/(?<a>x)\\k<‸(?<b>y)/'), ['a']);
    assert.deepEqual(labels('/(?<a>x)\\g<‸(?<b>y)/'), ['a', 'b', '0']);
    assert.deepEqual(labels('/a/iu‸'), ['m', 'x', 'o']);
    assert.ok(labels('/[a\\‸d]/').includes('\\w') && !labels('/[a\\‸d]/').includes('\\A'));
    assert.ok(labels('/\\p{‸}/', { ruby: '4.0' }).includes('Garay') && !labels('/\\p{‸}/').includes('Garay'));
    assert.ok(labels('/\\p{‸}/n').includes('Alpha') && !labels('/\\p{‸}/n').includes('Greek'));
  });

  it('stays silent elsewhere', () => {
    for (const code of [
      '"\\‸d"',
      'a ?‸ b : c',
      'x = {‸}',
      '# /\\‸d/',
      '/a\\\\‸/',
      '/\\(?‸/',
      '/[(?‸]/',
      '/[:‸/',
      '/a # \\‸d\n/x',
      '/#{f("\\‸d")}/',
      '/a/ ‸',
      '/a‸/',
    ]) {
      assert.deepEqual(labels(code), [], code);
    }
  });

  it('offers the rarer escapes and groups too', () => {
    assert.equal(accept('/(a)\\‸/', '\\k<-1>'), '/(a)\\k<-1>/');
    assert.equal(accept('/\\‸/', '\\p{^Alpha}'), '/\\p{^}/');
    assert.equal(accept('/\\‸/', "\\g'name'"), "/\\g''/");
    assert.equal(accept('/(?‸)/', '(?(<name>)yes|no)'), '/(?(<name>)yes|no)/');
    assert.equal(accept('/[[:‸]]/', '[:^alpha:]'), '/[[:^alpha:]]/');
    assert.ok(!labels('/[[:^‸]]/').includes('[:^alpha:]'));
  });
});
