import { casesFor, r } from './support/cases.js';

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

  allows(r`/(?<y>\d+)\k<y>/`, '/(#{open}/');
});
