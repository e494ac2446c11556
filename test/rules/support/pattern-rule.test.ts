import assert from 'node:assert/strict';
import { patternInCodeRule, patternRule } from '../../../src/rules/support/pattern-rule.js';
import { analyzer } from '../../support/documents.js';

/** Checks each text in turn, and gives the starts of the findings and the patterns that were looked into. */
function watch(texts: string[], makeRule = patternRule) {
  const analysed: string[] = [];
  const rule = makeRule('watched', 'hint', function* (regex) {
    analysed.push(regex.source);
    yield { span: { start: 0, end: 1 }, message: 'Found.' };
  });
  const starts = texts.map((text) => {
    const document = analyzer.analyze(text);
    return document.regexes.flatMap((regex) => [...rule.check(regex, document)].map(({ span }) => span.start));
  });
  return { analysed, starts };
}

describe('a rule about patterns', () => {
  it('does not look into an unchanged regex again, and moves its findings', () => {
    assert.deepEqual(watch(['[/a/, /b/]', 'x = [/a/, /bc/]']), {
      analysed: ['a', 'b', 'bc'],
      starts: [
        [2, 7],
        [6, 11],
      ],
    });
  });

  it('looks again if it is about the code around too', () => {
    assert.deepEqual(watch(['/a/', 'x = /a/'], patternInCodeRule).analysed, ['a', 'a']);
  });

  it('looks again if the same pattern has other flags or is put together in another way', () => {
    assert.deepEqual(watch(['/ab/', '/ab/i', '/a#{"b"}/']).analysed, ['ab', 'ab', 'ab']);
  });
});
