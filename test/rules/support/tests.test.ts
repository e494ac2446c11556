import assert from 'node:assert/strict';
import { isOnlyInTests } from '../../../src/rules/support/tests.js';
import { analyzer } from '../../support/documents.js';

function isTest(code: string, path?: string) {
  const document = analyzer.analyze(code, { path });
  return isOnlyInTests(document.regexes[0], document);
}

describe('isOnlyInTests', () => {
  it('knows a test by its path', () => {
    const tests = [
      'spec/lib/a.rb',
      'test/app/a.rb',
      'tool/tests/a.rb',
      'a_spec.rb',
      'test_a.rb',
      'features/support/a.rb',
    ];
    const product = ['lib/a.rb', 'app/models/ab_test.rb', 'lib/tool/spec/a.rb', 'lib/test_runner.rb', 'latest/a.rb'];
    assert.deepEqual(
      [...tests, ...product].filter((path) => isTest('x =~ /a/', path)),
      tests,
    );
  });

  it('knows a test by its calls', () => {
    const tests = [
      'expect(out).to match(/a/)',
      'expect { run }.not_to output(/a/).to_stdout',
      'stub_request(:get, /a/).to_return(body: "")',
      'raise_error(/a/)',
      'wanted = /a/\nassert_match(wanted, out)',
      '_(out).must_match(/a/)',
      'it("works") { out.scan(/a/) }',
      'class A < Minitest::Test\n  def test_a = out[/a/]\nend',
    ];
    const product = [
      'A = /a/',
      'A = /a/\nassert_match(A, out)\nout.scan(A)',
      'assert_valid_name(name, /a/)',
      'mail.to(/a/)',
      'table.describe { out[/a/] }',
      'class AbTest < ApplicationRecord\n  A = /a/\nend',
    ];
    assert.deepEqual(
      [...tests, ...product].filter((code) => isTest(code)),
      tests,
    );
  });
});
