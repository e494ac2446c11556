LETTERS = /[A-z]/
