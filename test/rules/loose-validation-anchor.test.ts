import { casesFor, r } from './support/cases.js';

describe('loose-validation-anchor', () => {
  const { reports, allows, restsOn } = casesFor('loose-validation-anchor');

  reports(r`validates :pin, format: /«^»\d{4}$/`, {
    says: r`also accepts "1234\nrest"`,
    fixes: [r`validates :pin, format: /\A\d{4}\z/`],
  });
  reports(r`validates :pin, format: { with: /\A\d{4}«\Z»/, message: "no" }`, { says: r`also accepts "1234\n"` });
  reports('validates_format_of :url, :with => %r{«^»https?://}', {
    fixes: [r`validates_format_of :url, :with => %r{\Ahttps?://}`],
  });
  reports('PIN = /«^»(a|b)$/.freeze\nvalidates :pin, format: { with: PIN }');
  reports(r`validates :pin, format: /«^»$|^\d+$/`, { fixes: [r`validates :pin, format: /\A\z|\A\d+\z/`] });
  reports('validates :pin, format: /«^»#{digits}$/');
  reports(r`validates :pin, format: { with: /^a«\Z»/, multiline: true }`);
  reports(r`required(:pin).filled(:string, format?: /«^»\d+$/)`);
  reports(r`raise ArgumentError unless name =~ /«^»\w+$/`);
  reports(r`errors.add(:name, :invalid) if name !~ /«^»\w+$/`);
  reports(r`/«^»\w+$/.match?(name) or raise "no"`);
  reports(r`if !name.match?(/«^»\w+$/) then fail "no" end`);
  reports(r`if name =~ /«^»\w+$/ then use(name) else raise "no" end`);
  reports(r`def valid_pin?(pin) = pin.match?(/«^»\d+$/)`);
  reports(r`raise "no" unless name =~ /\A\w+«\Z»/`, { severity: 'info' });
  reports(r`VALID_PIN = /«^»\d+$/`, { severity: 'info' });

  allows(
    r`validates :price, format: /\$\d/`,
    r`validates :pin, format: /\A\d{4}\z/`,
    'validates :text, format: { with: /^a$/, multiline: true }',
    'validates :name, format: { without: /^admin$/ }',
    'validates :tags, format: /(^|,)ruby(,|$)/',
    'get "/a", format: /^json$/',
    r`puts name if name =~ /^\w+$/`,
    r`raise "no" if name =~ /^\s*$/`,
    'raise "no" unless name =~ /^a/',
    r`raise "no" unless line =~ /^\w+$/`,
    'raise "no" unless error.message =~ /^Gone$/',
    'name = $1\nraise "no" unless name =~ /^\\w+$/',
  );

  restsOn(r`/^\d{4}$/.match?("1234\nrest") && /\A\d{4}\Z/.match?("1234\n")`, true);
});
