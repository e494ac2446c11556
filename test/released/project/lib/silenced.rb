# ruby-regex:disable-file empty-alternative
EMPTY = /a||b/
BESIDE = /[A-z]/ # ruby-regex:disable wide-range

# ruby-regex:disable wide-range, duplicate-class-member -- a reason can follow
# Another comment can stand between.
ABOVE = /[A-z_]/

ALL = /[A-z]\[]/ # ruby-regex:disable
LONG = /
  [A-z]
/x # ruby-regex:disable wide-range

# Ruby warns of these too.
TWICE = /[0-95]/ # ruby-regex:disable duplicate-class-member
CHOICE = /[cat|cow]/ # ruby-regex:disable alternation-in-class
QUOTED = /\Qa\E/ # ruby-regex:disable foreign-syntax
BRACKET = /\[\d+]/ # ruby-regex:disable ruby-warning

OTHER_RULE = /[A-z]/ # ruby-regex:disable slow-pattern
