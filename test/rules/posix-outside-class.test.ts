import { casesFor } from './support/cases.js';

describe('posix-outside-class', () => {
  const { reports, allows, restsOn } = casesFor('posix-outside-class');

  reports('/«[:alpha:]»+/', {
    says: 'Ruby warns: character class has duplicated range',
    alone: true,
    fixes: ['/[[:alpha:]]+/'],
  });
  reports('/«[:^digit:]»/', { fixes: ['/[^[:digit:]]/'] });
  reports('/«[^:space:]»/', { fixes: ['/[^[:space:]]/'] });

  allows('/[[:alpha:]]/', '/[:;]/', '/[:a:]/');

  restsOn('"b"[/[:alpha:]/]', null);
});
