# ruby-regex:match "2026-12-20"
# ruby-regex:reject "2026-12-20\nrest"
DATE = /\A\d{4}-\d\d-\d\d\z/

# ruby-regex:match 'a\n'
# ruby-regex:match[2] "\u00e9"
PAIR = [/\\n/, /é/]

PHONE = /\A\+?\d{1,3}[- ]?\(?\d{3}\)?[- ]?\d{3}[- ]?\d{4}\z/
TAGGED = /
  <#{tag}> # opens
  \w+
/xi
