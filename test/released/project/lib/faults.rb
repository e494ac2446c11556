PRICE = /[9-0]+/
WORD = /[:alpha:]/
PAIR = /\Aa{2}?\z/
SCRIPT = Regexp.new("\d+", Regexp::IGNORECASE)
ACCENT = "😀" =~ /é#{name}[A-z]/m
COMMENTED = /a(?#\u)/
