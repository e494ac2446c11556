export class OverBudget extends Error {}

/** Counts the work on one pattern. Counting, unlike a clock, gives the same findings on every machine. */
export class Budget {
  constructor(private left: number) {}

  spend(amount = 1): void {
    this.left -= amount;
    if (this.left < 0) throw new OverBudget();
  }
}

/** Gives what `work` does, or undefined if it runs over a budget. */
export function withinBudget<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}
