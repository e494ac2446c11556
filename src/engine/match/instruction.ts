import type { Node, Span } from '../ast.js';
import type { CharSet } from '../sets/char-set.js';
import type { Term } from './term.js';

export const enum Op {
  Jump,
  /** Goes on at `next`, and comes back to `other` on failure. */
  Split,
  Set,
  /** Tests and consumes what `term` stands for: folded text, an anchor, a backreference, `\R` or `\X`. */
  Test,
  Keep,
  /** These two lead to the body at `other`, or out of the loop at `next`. */
  LoopStart,
  LoopEnd,
  Open,
  Close,
  Condition,
  Call,
  Return,
  /** Notes the position and the open choices for one of the next four. */
  Mark,
  Cut,
  Rewind,
  Refute,
  Resume,
  /** A `Mark` that goes on at `other` if its contents fail. */
  Forbid,
  StepBack,
  Arrive,
  AbsenceStart,
  AbsenceStep,
  AbsenceFound,
  Fail,
  Accept,
}

/** One class for all operations keeps the machine's loop monomorphic. */
export class Instruction {
  op = Op.Jump;
  next: Instruction = this;
  other: Instruction = this;
  node: Node;
  span: Span;
  set: CharSet = [];
  group = 0;
  /** Whether backtracking undoes an `Open` or a `Close`. Onigmo saves only what it expects to need. */
  undoable = false;
  /** How much nearer to a match passing this brings an attempt. */
  progress = 1;
  /** True where failing is what the pattern hopes for, as inside `(?!…)`. */
  inverted = false;

  constructor(public term: Term) {
    this.node = term.node;
    this.span = term.node;
  }
}
