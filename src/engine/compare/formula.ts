import type { Budget } from './budget.js';

/** `2n` says that thread `n` succeeds on the rest of the text, and `2n + 1` that it fails. */
export type Claim = number;

/** Claims that all hold, in rising order. Equal ones are the same object. */
export interface Clause {
  id: number;
  claims: readonly Claim[];
}

/** Clauses of which at least one holds, in the order of their ids. */
export type Formula = readonly Clause[];

export const NO_CLAIMS: Clause = { id: 0, claims: [] };
export const TRUE: Formula = [NO_CLAIMS];
export const FALSE: Formula = [];

export const opposite = (claim: Claim): Claim => claim ^ 1;

/** Whether every number of one rising list is in another. */
export function isSublist(part: readonly number[], whole: readonly number[]): boolean {
  if (part.length > whole.length) return false;
  let at = 0;
  for (const number of part) {
    while ((whole[at] ?? Infinity) < number) at++;
    if (whole[at] !== number) return false;
  }
  return true;
}

/** Boolean operations on formulas. */
export class Logic {
  private readonly clauses = new Map<string, Clause>([['', NO_CLAIMS]]);
  private readonly singles: Formula[] = [];

  constructor(private readonly budget: Budget) {}

  of(claim: Claim): Formula {
    return (this.singles[claim] ??= [this.clause([claim])]);
  }

  clause(claims: readonly Claim[]): Clause {
    this.budget.spend(1 + claims.length);
    const key = claims.join();
    let clause = this.clauses.get(key);
    if (!clause) this.clauses.set(key, (clause = { id: this.clauses.size, claims }));
    return clause;
  }

  or(formulas: readonly Formula[]): Formula {
    if (formulas.length <= 1) return formulas[0] ?? FALSE;
    const clauses: Clause[] = [];
    for (const formula of formulas) for (const clause of formula) clauses.push(clause);
    return this.simplify(clauses);
  }

  and(left: Formula, right: Formula): Formula {
    if (left === TRUE || right.length === 0) return right;
    if (right === TRUE || left.length === 0) return left;
    const clauses: Clause[] = [];
    for (const a of left) {
      for (const b of right) {
        this.budget.spend(1);
        const claims = merge(a.claims, b.claims);
        if (claims) clauses.push(this.clause(claims));
      }
    }
    return this.simplify(clauses);
  }

  not(formula: Formula): Formula {
    let result = TRUE;
    for (const { claims } of formula) result = this.and(result, this.or(claims.map((each) => this.of(opposite(each)))));
    return result;
  }

  /** Drops each clause that asks for all that another does. */
  private simplify(clauses: Clause[]): Formula {
    this.budget.spend(clauses.length);
    const distinct = clauses.sort((a, b) => a.id - b.id).filter((clause, index) => clause !== clauses[index - 1]);
    if (distinct[0] === NO_CLAIMS) return TRUE;
    return distinct.filter((clause) => {
      if (clause.claims.length === 1) return true;
      this.budget.spend(distinct.length >> 2);
      return !distinct.some((other) => other !== clause && isSublist(other.claims, clause.claims));
    });
  }
}

/** Undefined if the two contradict each other. */
function merge(left: readonly Claim[], right: readonly Claim[]): Claim[] | undefined {
  const claims: Claim[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length;) {
    const a = left[l] ?? Infinity;
    const b = right[r] ?? Infinity;
    const claim = Math.min(a, b);
    if (claims.at(-1) === opposite(claim)) return undefined;
    claims.push(claim);
    if (a === claim) l++;
    if (b === claim) r++;
  }
  return claims;
}
