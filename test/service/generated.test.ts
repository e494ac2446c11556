import assert from 'node:assert/strict';
import { generateStrings } from '../../src/service/tester/generated.js';

describe("the tester's generated strings", () => {
  it('start with one that looks like data, and keep the originals of the near misses', () => {
    const { matches, misses } = generateStrings({ source: String.raw`\A[^@\s]+@[^@\s]+\z`, flags: '' }, 5);
    assert.match(matches[0], /^\w+@\w+\.\w+$/);
    assert.equal(new Set(matches).size, 5);
    assert.ok(misses.length > 0);
    for (const { original } of misses) assert.ok(matches.includes(original), original);
  });
});
