import { casesFor, r } from './support/cases.js';

describe('foreign-syntax', () => {
  const { reports, allows, restsOn } = casesFor('foreign-syntax');

  reports(r`/«\Qa.b\E»c/`, { says: r`Ruby warns: Unknown escape \E is ignored`, alone: true, fixes: [r`/a\.bc/`] });
  reports(r`/«\Q1+1»/`, { fixes: [r`/1\+1/`] });
  reports(r`/«\Q#{text}\E»/`, { says: 'Regexp.escape', fixes: [] });
  reports(r`/«\pL»+/`, { alone: true, fixes: [r`/\p{L}+/`] });
  reports(r`/(a)«\g1»/`, { fixes: [r`/(a)\k<1>/`] });
  reports(r`/(?<a>a)«\k{a}»/`, { fixes: [r`/(?<a>a)\k<a>/`] });
  reports(r`/a«\N»/`, { fixes: [r`/a[^\n]/`] });
  reports('/a.b/i«s»', { fixes: ['/a.b/im'] });

  allows(r`/\\Q/`, r`/\p{L}/`, '/a # \\Q\n/x', r`/\x82\xA0./s`);

  restsOn('/a.b/s =~ "aéb"', 'Encoding::CompatibilityError');
});
