module RubyRegex
  # Builds the Regexp that a literal with this source and these flags would be.
  module Pattern
    OPTIONS = { "i" => Regexp::IGNORECASE, "m" => Regexp::MULTILINE, "x" => Regexp::EXTENDED }.freeze
    ENCODINGS = { "u" => "UTF-8", "e" => "EUC-JP", "s" => "Windows-31J", "n" => "BINARY" }.freeze

    module_function

    def compile(source, flags)
      unknown = flags.delete("imxounes")
      raise RegexpError, "unknown regexp option#{"s" if unknown.size > 1} - #{unknown}" unless unknown.empty?

      options = flags.chars.uniq.sum { |flag| OPTIONS.fetch(flag, 0) }
      flag = flags.delete("^unes")[-1]
      return Regexp.new(source, options) unless flag

      if flag != "u" && !source.ascii_only?
        raise RegexpError, "regexp encoding option '#{flag}' differs from source encoding 'UTF-8'"
      end

      options |= flag == "n" ? Regexp::NOENCODING : Regexp::FIXEDENCODING
      Regexp.new(source.dup.force_encoding(ENCODINGS[flag]), options)
    end

    # Ruby code for a pattern without flags.
    def code(source)
      plain = source.match?(/\A[ -~]+\z/) && !source.match?(%r!/|\#[{$@]|\\[cCM]!)
      plain ? "/#{source}/" : "Regexp.new(#{source.inspect})"
    end
  end

  # Keeps Ruby's warnings for the report.
  module Warnings
    def self.list = (@list ||= [])

    def warn(message, **)
      Warnings.list << Show.readable(message).sub(/\A.*?warning: /, "").chomp[0, Show::CELL_LENGTH]
    end
  end
  Warning.extend(Warnings)
end
