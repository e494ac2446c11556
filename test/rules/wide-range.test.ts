import { casesFor, r } from './support/cases.js';

describe('wide-range', () => {
  const { reports, allows } = casesFor('wide-range');

  reports('/[«A-z»]/', { says: 'also accepts "`"', fixes: ['/[A-Za-z]/'] });
  reports(r`/[«A-f»\d]/`, { fixes: [r`/[A-Fa-f\d]/`] });
  reports('/[«0-z»]/', { fixes: ['/[0-9A-Za-z]/'] });
  reports(r`/[«+-\/»*]/`, { says: 'also accepts ","', fixes: [r`/[+\-\/*]/`] });
  reports(r`/\A[a-z« -_»]+\z/`, { fixes: [r`/\A[a-z \-_]+\z/`] });
  reports('/[^«+-=»]/', { says: 'does not match' });
  reports('/[a-zA-Z0-9«.-_»]/', { says: 'Ruby warns: character class has duplicated range', alone: true });
  reports('/[«:-<»]/', { severity: 'info' });

  allows(
    '/[a-zA-Z0-9]/',
    '/[ -~]/',
    '/[!-\\/:-@\\[-`{-~]/',
    r`/\e\[[0-?]*[ -\/]*[@-~]/`,
    '/[!$&-.0-9;=A-Z_a-z~]/',
    r`/[\x21-\x2f]/`,
    r`/[#-'\-]/`,
    '/[,-.]/',
    '/[А-я]/',
    '/[A-#{last}]/',
  );
});
