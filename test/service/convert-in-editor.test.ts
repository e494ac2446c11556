import assert from 'node:assert/strict';
import { askInBatches, realRuby } from '../../scripts/lib/rubies.js';
import { convertPasted, convertRegex } from '../../src/service/convert-in-editor.js';
import { Refusal } from '../../src/service/edit.js';
import { regexAtCursor } from '../../src/service/navigate/holders.js';
import { analyzer } from '../support/documents.js';

const R = String.raw;
const copied = (code: string, to = 'js') =>
  convertRegex(regexAtCursor(analyzer.analyze(code.replace('‸', '')), code.indexOf('‸')), to);
const pasted = (text: string) => convertPasted(analyzer, text, '3.4');
const refuses = (act, message: RegExp) =>
  assert.throws(act, (error) => error instanceof Refusal && (assert.match(error.message, message), true));

describe('copying and pasting for JavaScript', () => {
  it('takes the regex that a name holds, with its constants filled in', () => {
    const code = 'N = 5\nDIGIT = "\\\\d"\nZIP = /\\A#{DIGIT}{5}\\z/\nputs Z‸IP';
    assert.deepEqual(copied(code), { code: R`/^\d{5}$/u`, notes: [] });
    assert.deepEqual(copied(code, 'html'), { code: R`\d{5}`, notes: [] });
  });

  it('names what is not carried over, at its place', () => {
    assert.match(copied(R`/a‸\Kb/`).notes[0], /^at `\\K` \(character 2\): JavaScript has no/);
    assert.match(pasted('/a/g').notes[0], /^at the flags: /);
  });

  it('pastes a literal on which Ruby agrees with JavaScript', async () => {
    const literals = [R`/^a\/b$/u;`, ' /#{2}#$/u,\n', '/ =[/}]/iu', '/#@a|^b.$/su'];
    const texts = ['a/b', 'a/b\n', '###', '###\nx', ' =}', '#@a', 'b\n', 'x\nb1'];
    const rows = literals.map((literal) => [pasted(literal).code, texts]);
    assert.deepEqual(
      askInBatches(await realRuby('3.4'), 'input.map { |code, texts| texts.map { eval(code).match?(_1) } }', rows),
      literals.map((literal) => texts.map((text) => new RegExp(.../\/(.*)\/(\w*)/.exec(literal).slice(1)).test(text))),
    );
  });

  it('names the cause of bad input', () => {
    refuses(() => copied('‸puts 1'), /no regex at the cursor/);
    refuses(() => copied('/‸a#{name}/'), /needs the value of #\{name\}/);
    refuses(() => copied('/‸[b-a]/'), /Ruby rejects the regex: empty range/);
    refuses(() => copied('/‸abc'), /not closed/);
    refuses(() => copied(R`/‸\xFF/n`), /no translation/);
    refuses(() => pasted(' \n'), /clipboard has no text/);
    refuses(() => pasted('word '.repeat(1000)), /^The clipboard’s "word .{50,60}" is not a regex literal/);
    refuses(() => pasted('/(a/'), /no translation.*Unterminated group/);
    refuses(() => pasted(`/${'a'.repeat(1e6)}/`), /too large/);
  });
});
