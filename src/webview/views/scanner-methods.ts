import type { ScannerStep } from '../../ruby/protocol.js';

export type Method = ScannerStep['method'];

/** What a method takes. `switches` is a pattern and two switches. The rest name the field that is shown for it. */
export type Takes = 'nothing' | 'pattern' | 'switches' | 'bytes' | 'base' | 'position' | 'string' | 'groups';

const [MATCH, READ, MOVE, TEXT, LAST, PLACE, OLD] = [
  'Match a pattern',
  'Read without a pattern',
  'Move',
  'Change the text',
  'The last match',
  'The position',
  'Gone in Ruby 4.0',
];

const METHODS: Record<Method, [topic: string, takes?: Takes]> = {
  scan: [MATCH, 'pattern'],
  scan_until: [MATCH, 'pattern'],
  skip: [MATCH, 'pattern'],
  skip_until: [MATCH, 'pattern'],
  check: [MATCH, 'pattern'],
  check_until: [MATCH, 'pattern'],
  'match?': [MATCH, 'pattern'],
  'exist?': [MATCH, 'pattern'],
  scan_full: [MATCH, 'switches'],
  search_full: [MATCH, 'switches'],
  getch: [READ],
  get_byte: [READ],
  scan_byte: [READ],
  scan_integer: [READ, 'base'],
  peek: [READ, 'bytes'],
  peek_byte: [READ],
  unscan: [MOVE],
  reset: [MOVE],
  terminate: [MOVE],
  'pos=': [MOVE, 'position'],
  'pointer=': [MOVE, 'position'],
  concat: [TEXT, 'string'],
  '<<': [TEXT, 'string'],
  'string=': [TEXT, 'string'],
  '[]': [LAST, 'groups'],
  values_at: [LAST, 'groups'],
  captures: [LAST],
  named_captures: [LAST],
  size: [LAST],
  matched: [LAST],
  'matched?': [LAST],
  matched_size: [LAST],
  pre_match: [LAST],
  post_match: [LAST],
  pos: [PLACE],
  pointer: [PLACE],
  charpos: [PLACE],
  'beginning_of_line?': [PLACE],
  'bol?': [PLACE],
  'eos?': [PLACE],
  rest: [PLACE],
  'rest?': [PLACE],
  rest_size: [PLACE],
  string: [PLACE],
  'fixed_anchor?': [PLACE],
  inspect: [PLACE],
  clear: [OLD],
  'empty?': [OLD],
  getbyte: [OLD],
  peep: [OLD, 'bytes'],
  restsize: [OLD],
};

export function takes(method: Method): Takes {
  return METHODS[method][1] ?? 'nothing';
}

export function takesPattern(method: Method): boolean {
  return takes(method) === 'pattern' || takes(method) === 'switches';
}

export function methodsByTopic(): [topic: string, methods: Method[]][] {
  const methods = Object.keys(METHODS) as Method[];
  const topics = new Set(methods.map((method) => METHODS[method][0]));
  return [...topics].map((topic) => [topic, methods.filter((method) => METHODS[method][0] === topic)]);
}
