import { RUBY_VERSIONS } from '../../src/engine/version.js';
import { realRuby } from '../lib/rubies.js';

/** The modules whose patterns applications use. Of the strings, only those that are parts of patterns. */
export const STANDARD_PATTERNS = String.raw`
  # The wasm builds have no sockets, and these libraries need none to define their patterns.
  begin
    require "socket"
  rescue LoadError
    Object.const_set(:Socket, Class.new { const_set(:AF_INET, 2); const_set(:AF_INET6, 10) })
    Object.const_set(:IPSocket, Class.new { def self.getaddress(name) = name })
    $LOADED_FEATURES.push("socket.rb", "io/wait.rb", "securerandom.rb")
  end
  %w[uri resolv ipaddr pathname rubygems].each { |library| require library }
  names = %w[
    URI URI::MailTo URI::REGEXP::PATTERN URI::RFC2396_REGEXP::PATTERN URI::RFC2396_Parser URI::RFC3986_Parser
    Resolv Resolv::IPv4 Resolv::IPv6 IPAddr Gem::Version Gem::Requirement
  ]
  $VERBOSE = nil
  patterns = names.flat_map do |name|
    next [] unless Object.const_defined?(name)
    owner = Object.const_get(name)
    owner.constants(false).sort.filter_map do |constant|
      value = (owner.const_get(constant) rescue nil)
      is_pattern = value.is_a?(Regexp) || (value.is_a?(String) && "#{name}::#{constant}".include?("PATTERN"))
      ["#{name}::#{constant}", value] if is_pattern
    end
  end.to_h
`;

/** For each constant, the Ruby code of its value and the versions that have that value. */
export async function standardLibraryTable(): Promise<{ constants: string[][] }> {
  const versionsOf = new Map<string, string[]>();
  for (const version of RUBY_VERSIONS) {
    const rows = (await realRuby(version)).ask<[string, string][]>(`${STANDARD_PATTERNS}
      patterns.map do |name, value|
        literal = value.is_a?(String) ? "#{value.inspect}.freeze" : value.inspect
        # A literal cannot hold every source as it is.
        is_same = value.is_a?(String) || (eval(literal).then { [_1.source, _1.options] } == [value.source, value.options])
        [name, is_same ? literal : "Regexp.new(#{value.source.inspect}, #{value.options})"]
      end`);
    for (const row of rows.map((each) => JSON.stringify(each)))
      versionsOf.set(row, [...(versionsOf.get(row) ?? []), version]);
  }
  const constants = [...versionsOf].map(([row, versions]) =>
    (JSON.parse(row) as string[]).toSpliced(1, 0, versions.join(' ')),
  );
  return { constants: constants.sort(([a = ''], [b = '']) => a.localeCompare(b, 'en')) };
}
