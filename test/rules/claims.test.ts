import assert from 'node:assert/strict';
import { claimsAbout, clashingPatterns } from './support/claims.js';
import { differences } from './support/ruby.js';

describe('the rules on generated patterns', () => {
  it('call dead only what is dead, and keep the meaning where they say so', () => {
    const claims = claimsAbout(clashingPatterns(250, 1));
    assert.ok(new Set(claims.map(({ rule }) => rule)).size >= 8);
    const texts = differences(claims, 'abA1\n');
    assert.deepEqual(
      claims.flatMap((claim, index) => (texts[index] === null ? [] : [{ ...claim, text: texts[index] }])),
      [],
    );
  });
});
