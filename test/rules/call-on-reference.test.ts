import { casesFor, r } from './support/cases.js';

describe('call-on-reference', () => {
  const { reports, allows, restsOn } = casesFor('call-on-reference');

  reports(r`s.gsub(/_(\w)/, «'\1'.upcase»)`, { says: 'Use a block', fixes: [r`s.gsub(/_(\w)/) { $1.upcase }`] });
  reports(r`s.sub(/(?<n>\d+)/, («'\k<n>'.to_i» + 1).to_s)`, {
    fixes: [r`s.sub(/(?<n>\d+)/) { ($~[:n].to_i + 1).to_s }`],
  });
  reports(r`s.gsub(/\W/, "<#{«CGI.escape("\\0")»}>")`, { fixes: [r`s.gsub(/\W/) { "<#{CGI.escape($&)}>" }`] });
  reports(r`s.gsub(/(a)(B)/, «'\1_\2'.downcase»)`, { fixes: [] });
  reports(r`s.gsub!(pattern, «NAMES['\1']») if /a/`);
  reports(r`s.gsub(/(a)/, «'\1'.to_s.upcase»)`);
  reports(r`s.gsub(/(a)/) { «"<\\1>#{b}"» }`, { says: 'Interpolate `$1`' });

  allows(
    r`s.gsub(/a/) { '\1' }`,
    r`s.gsub(/(a)/) { "<#{$1.sub(/(a)/, '\1')}>" }`,
    r`s.gsub(/(a)/, '\1').upcase`,
    r`s.gsub(/(a)/, '\1' + name.upcase)`,
    r`s.gsub(/(a)/, '\1'.freeze)`,
    r`s.gsub(/(a)/, link_to('\1', url))`,
    r`s.gsub(/(a)/, ' <b>\1</b> '.strip)`,
    r`s.gsub(/(a)/, name.sub(/(b)/, '\1'))`,
  );

  restsOn(r`"a_b".gsub(/_(\w)/, '\1'.upcase)`, 'ab');
});
