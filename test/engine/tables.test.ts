import assert from 'node:assert/strict';
import { realRuby } from '../../scripts/lib/rubies.js';
import { caseFoldTable } from '../../scripts/tables/case-folds.js';
import { ACCEPTED_NAMES, PROPERTY_RANGES } from '../../scripts/tables/properties.js';
import { findEncoding } from '../../src/engine/encoding.js';
import { union } from '../../src/engine/sets/char-set.js';
import { propertySet, unicodeProperties } from '../../src/engine/sets/properties.js';
import caseFolds from '../../src/engine/tables/case-folds.json';

describe('the generated tables', () => {
  it('hold just the property names that the bundled Ruby accepts', async () => {
    const spellings = (version) => unicodeProperties(version).map(({ spelling }) => spelling);
    assert.deepEqual((await realRuby('3.4')).ask(ACCEPTED_NAMES, spellings('4.0')), spellings('3.4'));
  });

  it('hold the characters that the bundled Ruby gives a property', async () => {
    const names = [
      'Word',
      'XPosixPunct',
      ...unicodeProperties('3.4')
        .filter((_, index) => index % 150 === 0)
        .map(({ spelling }) => spelling),
    ];
    const ranges = (await realRuby('3.4')).ask(PROPERTY_RANGES, names);
    assert.deepEqual(
      names.map(propertySet),
      ranges.map((each) => union(each)),
    );
  });

  it('hold its case folds', async () => {
    assert.deepEqual(caseFolds, await caseFoldTable());
  });

  it('hold its source encodings', async () => {
    const names = (await realRuby('3.4')).ask(
      'Encoding.list.select { _1.ascii_compatible? && !_1.dummy? }.map(&:name)',
    );
    assert.deepEqual(
      names.map((name) => findEncoding(name)?.name),
      names,
    );
  });
});
