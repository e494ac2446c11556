export type * from './engine/ast.js';
export { parsePattern, type ParseOptions, type ParseResult } from './engine/parse.js';
export type { Problem } from './engine/problems.js';
export type { Offsets } from './engine/match/captures.js';
export { capturesAt, type Failure, type Heat, type Step, type StepKind } from './engine/match/recorder.js';
export { traceMatch, type MatchTrace, type TraceOptions } from './engine/match/trace-match.js';
export {
  comparePatterns,
  type CompareOptions,
  type Comparison,
  type PatternText,
  type Relation,
} from './engine/compare/compare.js';
export { fromJavaScript } from './engine/javascript/from/from-javascript.js';
export { toHtmlPattern } from './engine/javascript/to/to-html.js';
export { toJavaScript } from './engine/javascript/to/to-javascript.js';
export type { TranslateOptions, Translation, TranslationDifference } from './engine/javascript/translation.js';
