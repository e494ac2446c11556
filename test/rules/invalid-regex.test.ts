import assert from 'node:assert/strict';
import { applyEdits } from '../../src/service/edit.js';
import { findings } from '../support/documents.js';
import { casesFor, r } from './support/cases.js';
import { valueOf } from './support/ruby.js';

describe('invalid-regex', () => {
  const { reports, allows } = casesFor('invalid-regex');

  reports(r`/«(?P»<y>\d+)-(?P=y)/`, {
    severity: 'error',
    says: 'undefined group option',
    alone: true,
    fixes: [r`/(?<y>\d+)-\k<y>/`],
  });
  reports('/«(?s»)a.b/', { severity: 'error', alone: true, fixes: ['/(?m)a.b/'] });
  reports('/«(?ims»:a.b)/', { severity: 'error', fixes: ['/(?im:a.b)/'] });
  reports(r`/«\x{263A}»/`, { severity: 'error', says: 'invalid hex escape', alone: true, fixes: [r`/\u{263A}/`] });
  reports(r`/[«\x{41}»-\x{5A}]/`, { severity: 'error', alone: true, fixes: [r`/[\u{41}-\u{5A}]/`] });
  reports(r`/\((?:a|«(?R»))*\)/`, { severity: 'error', fixes: [r`/\((?:a|\g<0>)*\)/`] });
  reports(r`/\Q«(»\E/`, { severity: 'error', alone: true, fixes: [r`/\(/`] });
  reports('/a/«g»i', { severity: 'error', says: 'unknown regexp option - g', alone: true, fixes: ['/a/i'] });
  reports(r`/caf«\xE9»/`, { severity: 'error', fixes: [r`/caf\xE9/n`, r`/caf\u00E9/`] });
  reports('/«(?P»<a>b)[«z-a»]/', { severity: 'error', fixes: ['/(?<a>b)[z-a]/'] });
  reports('/a«)»/', { severity: 'error', says: 'unmatched close parenthesis', fixes: [] });

  reports('R = /\n  \\d+ # a count of km«/»h\n  b\n/x\nputs R', {
    severity: 'error',
    says: 'ends the literal',
    alone: true,
  });
  reports('R = /\n a # km«/»s\n b # c/d\n/x\nB = /a/', { severity: 'error', alone: true });
  reports('R = %r{\n a # a «}» here\n b{2}\n}x', { severity: 'error', fixes: ['R = %r{\n a # a \\} here\n b{2}\n}x'] });
  reports('R = %r{\n a # a «{» here\n}x\na.each { 1 }', { severity: 'error', says: 'runs on' });

  it('escapes every delimiter in the comments, after which Ruby takes the literal', () => {
    const code = '/\n a # km/h\n b # c/d\n/x.match("ab")[0]';
    const [{ fixes }] = findings('invalid-regex', code).found;
    assert.equal(valueOf(code), 'SyntaxError');
    assert.equal(valueOf(applyEdits(code, fixes[0].codeEdits)), 'ab');
  });

  allows('R = %r{\n a # {b}\n}x\ndef', 'R = /a # b/x\nS = /c/x\ndef', 'R = /a #b/\nS = /c/x\ndef');
  allows(r`/(?<y>\d+)\k<y>/`, '/(#{open}/');
});
