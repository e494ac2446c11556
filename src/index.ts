export type * from './engine/ast.js';
export { parsePattern, type ParseOptions, type ParseResult } from './engine/parse.js';
export type { Problem } from './engine/problems.js';
