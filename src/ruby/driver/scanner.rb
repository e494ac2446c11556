module RubyRegex
  class Run
    PATTERN_STEPS = %w[scan scan_until skip check].freeze
    PLAIN_STEPS = %w[getch unscan reset].freeze
    TOKENISE = "while (rule = rules.find { |_, r| s.match?(r).to_i > 0 }) do tokens << [rule[0], s.scan(rule[1])] end"

    private

    def view_scanner
      prepare('require "strscan"')
      @rules = @query[:rules].map { |rule| compile_rule(rule) }
      prepare(@query[:fixedAnchor] ? "s = StringScanner.new(text, fixed_anchor: true)" : "s = StringScanner.new(text)")
      @report[:scanner] = {}
      @report[:markers] = {}
      tokenise
      @report[:scanner][:steps] = @query[:steps].map { |step| take_step(step) }
      @report[:markers][:cursor] = @scope.local_variable_get(:s).pos unless @query[:steps].empty?
    end

    def compile_rule(rule)
      { name: rule[:name], re: Regexp.new(rule[:source]), code: Pattern.code(rule[:source]) }
    rescue RegexpError => e
      raise RegexpError, "#{e.message} (in the rule #{rule[:name].inspect})"
    end

    # Takes the first rule that moves the scanner on. In the highlights, rule n stands in for group n.
    def tokenise
      rules = @rules.empty? ? [{ name: "re", re: @re, code: "re" }] : @rules
      scanner = StringScanner.new(@text, fixed_anchor: @query[:fixedAnchor])
      @width = rules.size + 1
      found = []
      until past_limit?
        start = scanner.pos
        index = 0
        index += 1 while index < rules.size && scanner.skip(rules[index][:re]).to_i == 0
        break if index == rules.size

        found << rules[index][:name]
        @offsets.push(start, scanner.pos, *[-1] * (2 * index), start, scanner.pos, *[-1] * (2 * (rules.size - index - 1)))
      end
      drop_span_past_limit
      report_tokens(rules, found)
      report_stuck(scanner) unless scanner.eos? || @report[:stopped]
    end

    def report_tokens(rules, found)
      list(span_count) do |index|
        from, to = @offsets[index * 2 * @width, 2]
        { span: index, label: found[index], cells: [Show.cell(@text.byteslice(from, to - from))] }
      end
      pairs = rules.map { |rule| "[#{rule[:name].inspect}, #{rule[:code]}]" }
      setup = [*@setup, "rules = [#{pairs.join(", ")}]", "tokens = []", TOKENISE].join("; ")
      @report[:sections] << { title: "", facts: [{ code: "tokens", setup: setup }] }
    end

    def report_stuck(scanner)
      @report[:scanner][:stuck] = { pos: scanner.pos, charpos: scanner.charpos, rest: Show.cell(scanner.rest) }
      @report[:markers][:stuck] = scanner.pos
    end

    def take_step(step)
      call = fact("s.#{step_code(step[:method], Integer(step[:argument]))}")
      @setup << call[:code] unless call[:error]
      scanner = @scope.local_variable_get(:s)
      { call: call, pos: scanner.pos, charpos: scanner.charpos, matched: Show.cell(scanner.matched), rest: Show.cell(scanner.rest) }
    end

    def step_code(method, argument)
      return method if PLAIN_STEPS.include?(method)
      return "peek(#{argument})" if method == "peek"
      raise ArgumentError, "StringScanner has no step #{method.inspect}" unless PATTERN_STEPS.include?(method)

      "#{method}(#{argument == 0 ? "re" : @rules.fetch(argument - 1)[:code]})"
    end
  end
end
