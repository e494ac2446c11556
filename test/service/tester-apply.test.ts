import assert from 'node:assert/strict';
import fc from 'fast-check';
import { realRuby } from '../../scripts/lib/rubies.js';
import { parsePattern } from '../../src/engine/parse.js';
import { applyEdits } from '../../src/service/edit.js';
import { editLiteral } from '../../src/service/tester/apply.js';
import { analyzer } from '../support/documents.js';

function applied(code: string, source: string, flags = '') {
  const document = analyzer.analyze(code);
  return applyEdits(code, [
    editLiteral(document, document.regexes.at(-1), { source, flags }, (text) => analyzer.analyze(text)),
  ]);
}

describe('applying a pattern to the source', () => {
  for (const [what, code, source, flags, expected] of [
    ['escapes the delimiter', 'x = /a/i # é', 'a/b', 'm', 'x = /a\\/b/m # é'],
    ['leaves a slash bare in %r', '%r{a}', 'a/b{2}', '', '%r{a/b{2}}'],
    ['escapes another delimiter', '%r!a!', '(?!b)', '', '%r!(?\\!b)!'],
    ['changes a delimiter that cannot hold the pattern', '%r|a|', 'a|b', '', '/a|b/'],
    ['changes brackets that would not balance', '%r{a}', '[}]', '', '/[}]/'],
    ['makes no interpolation by accident', '/id/', 'id#{2}#$', '', '/id\\#{2}\\#$/'],
    ['keeps a comment a comment', '/a/x', 'a #@todo', 'x', '/a # @todo/x'],
    ['keeps interpolations', 'W = "w"; /#{W}a#{b["/"]}/', '#{W}+#{b["/"]}', '', 'W = "w"; /#{W}+#{b["/"]}/'],
    ['keeps a line continuation', '/a\\\nb/', 'abc', '', '/a\\\nbc/'],
    ["keeps the file's line ends", '/a\r\n b/x\r\n', 'a\n b\n c', 'x', '/a\r\n b\r\n c/x\r\n'],
    ['spells a pattern for double quotes', 'Regexp.new("a\\t")', 'a\t\\d"#{', '', 'Regexp.new("a\\t\\\\d\\"\\#{")'],
    ['spells it for single quotes', "Regexp.compile('a')", "\\d'", '', "Regexp.compile('\\d\\'')"],
    ['fills an empty string', "Regexp.new('')", 'a', '', 'Regexp.new("a")'],
    ['changes quotes that cannot hold it', 'Regexp.new(%q(a))', '[)]', '', 'Regexp.new("[)]")'],
    [
      'adds options',
      'Regexp.new("a", timeout: 1)',
      'a',
      'mi',
      'Regexp.new("a", Regexp::IGNORECASE | Regexp::MULTILINE, timeout: 1)',
    ],
    ['removes options', 'Regexp.new("a", true)', 'b', '', 'Regexp.new("b")'],
    ['leaves options that are not known', 'Regexp.new("a", options)', 'b', '', 'Regexp.new("b", options)'],
    ['makes no division', 'def f(s) = s.split /a/', ' a', '', 'def f(s) = s.split %r{ a}'],
  ])
    it(what, () => assert.equal(applied(code, source, flags), expected));

  it('refuses what Ruby would not load', () => {
    assert.throws(() => applied('/a/', '(a'), /would not load.*unmatched parenthesis/);
    assert.throws(() => applied('/a/', 'a\\'), /too short escape/);
    assert.throws(() => applied('/a/', 'a', 'g'), /no flag "g"/);
    assert.throws(() => applied('Regexp.new("a")', '(b'), /would reject.*unmatched parenthesis/);
    assert.throws(() => applied('Regexp.new("a")', 'a', 'u'), /Only the flags i, m and x/);
    for (const code of ['Regexp.union("a")', 'A = "a"; Regexp.new(A)', 'Regexp.new("a#{b}")'])
      assert.throws(() => applied(code, 'b'), /Only a complete literal/);
  });

  it('writes a string that Ruby reads as the pattern', async () => {
    const source = fc.string({ unit: fc.constantFrom(...'a\'"#$@{}é\n\r', '\\\\', '\\d', '[)]', "\\'"), maxLength: 5 });
    const code = fc.constantFrom('"a\\\\d"', "'a\\\\'", '%q(a)', '%{#a}', '?a');
    const cases = fc
      .sample(fc.tuple(code, source), { seed: 1, numRuns: 200 })
      .map(([string, each]) => [applied(`Regexp.new(${string})`, each), each]);
    assert.deepEqual((await realRuby('3.4')).ask('input.reject { eval(_1).source == _2 }', cases), []);
  });

  it('writes a literal that Ruby matches as the tester did', async () => {
    const pieces = [...'a/|!{}#$@-, \n\r', '\\/', '\\!', '\\}', '\\\\', '\\\n', '[,\\-a]', '[(]', '(?!a)', '{2}'];
    const texts = fc.sample(
      fc.string({ unit: fc.constantFrom(...'aa/|!{}#$@-,. \n\r\\('), minLength: 200, maxLength: 300 }),
      { seed: 1, numRuns: 4 },
    );
    const source = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
    const cases = fc
      .sample(
        fc.tuple(
          fc.constantFrom('/a#/', '%r{a}', '%r|a|', '%r!a!', '%r(a)', '%r-a-', '%r#a#'),
          source,
          fc.constantFrom('', 'x'),
        ),
        { seed: 1, numRuns: 800 },
      )
      .filter(([, each, flags]) => parsePattern(each, flags).errors.length === 0)
      .map(([code, each, flags]) => [applied(code, each, flags), each, flags]);
    const code =
      'input[0].reject { |literal, source, flags| input[1].all? { _1.gsub(eval(literal), "<>") == _1.gsub(Regexp.new(source, flags), "<>") } }';
    assert.ok(cases.length > 500);
    assert.deepEqual((await realRuby('3.4')).ask(code, [cases, texts]), []);
  });
});
