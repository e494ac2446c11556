import { casesFor, r } from './support/cases.js';

describe('unreachable-branch', () => {
  const { reports, allows, restsOn } = casesFor('unreachable-branch');

  reports('case s\nwhen /\\d+/ then 1\nwhen «/\\d+\\.\\d+/» then 2\nend', { says: r`/\d+/` });
  reports('A = /a/i\nB = /Ab/\ncase s\nwhen A then 1\nwhen nil then 2\nwhen «B» then 3\nend');
  reports('case s\nwhen /a/ then 1\nwhen /b/ then 2\nwhen «/ax|by/» then 3\nend', { says: '`/a/` or `/b/`' });
  reports('case s\nwhen /^--/ then 1\nwhen «"--help"» then 2\nend');
  reports('case s\nin /a/ | /b/ then 1\nin «/ab/» => t then 2\nend');
  reports('if s =~ /a/ then 1 elsif t then 2 elsif «/ab/».match?(s) then 3 end');
  reports('case\nwhen @s =~ /a/ then 1\nwhen @s =~ «/a/» then 2\nend');
  reports('case s\nwhen /a/, «/ab/» then 1\nend', { severity: 'hint' });
  reports('case s\nwhen /a/ then 1\nwhen «/ab/» then 1\nend', { severity: 'hint' });
  reports('case\nwhen «/a/» then 1\nelse 2\nend', { says: 'no subject' });

  allows(
    'case s\nwhen /\\d+\\.\\d+/ then 1\nwhen /\\d+/ then 2\nend',
    'case s\nwhen /\\Aa/ then 1\nwhen /^ab/ then 2\nend',
    'case s\nwhen /a/ then 1\nwhen /ab/i then 2\nend',
    'case s\nwhen /a#{x}/ then 1\nwhen /ab/ then 2\nend',
    'case s\nin /a/ if t then 1\nin /ab/ then 2\nend',
    'if s =~ /a/ && t then 1 elsif s =~ /ab/ then 2 end',
    'if s =~ /a/ then 1 elsif t =~ /ab/ then 2 end',
    'if gets =~ /a/ then 1 elsif gets =~ /ab/ then 2 end',
    's = a\nif s =~ /a/ then 1 elsif (s = b).nil? then 2 elsif s =~ /ab/ then 3 end',
  );

  restsOn('case when /a/ then 1 else 2 end', 1);
});
