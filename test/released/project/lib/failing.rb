# ruby-regex:reject "1234\nrest"
YEAR = /^\d{4}$/
