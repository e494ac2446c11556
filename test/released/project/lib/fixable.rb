INDEX = /\[\d+]/
