import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { BUILT_IN_EXTENSIONS, installCodeServer } from '../../scripts/lib/code-server.js';
import { patternCases, sample } from '../../scripts/lib/generate-patterns.js';
import { injectionGrammar } from '../../scripts/lib/grammar.js';
import { inProject } from '../../scripts/lib/project.js';
import { isMissedByGrammar, missingColours } from '../../src/service/colour.js';
import { analyzer } from '../support/documents.js';

const readJson = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
const injection = readJson(inProject('syntaxes', 'ruby-regex.tmLanguage.json'));

describe('the injection grammar', () => {
  let grammar;

  before(async () => {
    installCodeServer();
    await oniguruma.loadWASM(
      readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')).buffer,
    );
    const grammars = [
      readJson(path.join(BUILT_IN_EXTENSIONS, 'ruby', 'syntaxes', 'ruby.tmLanguage.json')),
      structuredClone(injection),
    ];
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
      getInjections: (scope) => (scope === 'source.ruby' ? [injection.scopeName] : []),
    });
    grammar = await registry.loadGrammar('source.ruby');
  });

  function tokens(code: string) {
    let stack = textmate.INITIAL;
    return code.split('\n').flatMap((line) => {
      const result = grammar.tokenizeLine(line, stack);
      stack = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes,
      }));
    });
  }

  const textsWith = (code: string, scope: string) =>
    tokens(code)
      .filter(({ scopes }) => scopes.at(-1).startsWith(scope) && scopes.at(-1).endsWith('regexp'))
      .map(({ text }) => text);

  it('is what the script generates', () => assert.deepEqual(injection, injectionGrammar()));

  for (const [opening, closing] of [
    ['/', '/'],
    ['%r{', '}'],
    ['%r(', ')'],
    ['%r[', ']'],
    ['%r<', '>'],
    ['%r!', '!'],
    ['%r~', '~'],
  ]) {
    it(`colours the parts of ${opening}…${closing}`, () => {
      const code = `x = ${opening}^(?<n>[a(|)\\d]+?)\\.|\\k<n>\\p{L}{2}\\z${closing}`;
      assert.deepEqual(textsWith(code, 'punctuation.definition.group'), ['(?<', '>', ')']);
      assert.deepEqual(textsWith(code, 'constant.other.character-class'), ['a(|)', '\\d', '\\p{L}']);
      assert.deepEqual(textsWith(code, 'keyword.operator'), ['+?', '|', '{2}']);
      assert.deepEqual(textsWith(code, 'keyword.control.anchor'), ['^', '\\z']);
      assert.deepEqual(textsWith(code, 'constant.character.escape'), ['\\.']);
    });
  }

  it('colours comments only under x, and leaves interpolations to Ruby', () => {
    assert.deepEqual(textsWith('x = %r{\n  [#] a # why (not\n}x', 'comment'), ['# why (not']);
    assert.deepEqual(textsWith('x = /a # b/x', 'comment'), ['# b']);
    assert.deepEqual(textsWith('x = /a # b/', 'comment'), []);
    assert.deepEqual(textsWith('x = /a#{b + 1}c+/', 'keyword.operator.quantifier'), ['+']);
    assert.deepEqual(textsWith('x = "a+" * b / c', 'keyword.operator.quantifier'), []);
  });

  it('never carries a colour past a literal, even a half-typed one', () => {
    const bodies = [
      '',
      '(a',
      '[a',
      'a#',
      '(?#',
      '\\p{',
      ...sample(patternCases(), 4, 250).map(({ pattern }) => pattern),
    ];
    let checked = 0;
    for (const body of bodies) {
      for (const [opening, closing] of [
        ['/', '/'],
        ['%r{', '}'],
        ['%r(', ')'],
        ['%r[', ']'],
        ['%r|', '|'],
        ['%r?', '?'],
        ['%r:', ':'],
      ]) {
        const literal = `${opening}${body}${closing}x`;
        const document = analyzer.analyze(`x = ${literal}, after + 1\nlast * 2`);
        const [regex] = document.regexes;
        const isWhole =
          regex?.span.end === literal.length + 4 &&
          !isMissedByGrammar(document, regex) &&
          !/\\u\{[^}]*\\|\\[cCM]/.test(body);
        // With a rare delimiter, the later lines are left to the host's grammar.
        if (!isWhole || ('?:'.includes(closing) && body.includes('\n'))) continue;
        const tail = tokens(document.text).slice(-8);
        assert.ok(
          tail.every(({ scopes }) => !scopes.join().includes('regex')),
          literal,
        );
        checked++;
      }
    }
    assert.ok(checked > 800, `only ${checked} literals`);
  });

  it('leaves to decorations just the literals that the host grammar misses', () => {
    for (const code of [
      'X = /\n  a\n/x',
      'x = /a/ + b',
      'x = /a/',
      'f(/a\\/b/i, 1)',
      'x = /a/ ? 1 : 2',
      's.scan /a/ do end',
      'f /a/ { }',
      'x = %r{\na}',
      'when /a/ then 1',
      'x = /a/ in b',
    ]) {
      const document = analyzer.analyze(code);
      const isSeen = tokens(code).some(({ scopes }) => scopes.includes('meta.pattern.ruby-regex'));
      assert.equal(missingColours(document).length > 0, !isSeen, code);
    }
    const document = analyzer.analyze('X = /\n  (a+) # b\n/x; Regexp.new("\\\\d|c")');
    const painted = missingColours(document).filter(({ colour }) => colour !== 'text');
    assert.deepEqual(
      painted.map(({ start, end, colour }) => `${colour} ${document.text.slice(start, end)}`),
      ['group (', 'quantifier +', 'group )', 'comment # b', 'class \\\\d', 'anchor |'],
    );
  });
});
