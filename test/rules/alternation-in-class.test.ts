import { casesFor, r } from './support/cases.js';

describe('alternation-in-class', () => {
  const { reports, allows } = casesFor('alternation-in-class');

  reports('/«[jpg|png]»/', {
    says: 'Ruby warns: character class has duplicated range',
    alone: true,
    fixes: ['/(?:jpg|png)/'],
  });
  reports('/«[(cat|dog)]»/', { fixes: ['/(?:cat|dog)/'] });
  reports('/«[.jpg|.png]»/', { fixes: [r`/(?:\.jpg|\.png)/`] });
  reports('/«[a|p]»m/', { says: 'also accepts "|m"', fixes: ['/[ap]m/'] });
  reports(r`/«[+|-]»\d/`, { fixes: [r`/[+\-]\d/`] });
  reports(r`/«[\r|\n]»/`, { fixes: [r`/[\r\n]/`] });
  reports('/«[a-z|A-Z|0-9]»/', { fixes: ['/[a-zA-Z0-9]/'] });
  reports(r`/«[\w|\s]»/`, { severity: 'info' });
  reports('x[/«[a|p]»m/]', { severity: 'info' });
  reports('x =~ /^«[a|p]»m$/');
  reports('/«[^foo|bar]»/', { says: '(?!foo|bar)' });
  reports('/«[hello]»/', { fixes: ['/(?:hello)/'] });
  reports('/«[^(er)]»/');
  reports('/«[1-12]»/', { says: 'not a number from 1 to 12' });
  reports('/«[0-255]»/');

  allows('/[|&;]/', '/[&|^]/', '/[^|]/', r`/[\w|-]/`, r`/[a\|b]/`, '/[aeiou]/', '/[0-35-9]/', '/[1-35]/', '/[a|#{b}]/');
});
