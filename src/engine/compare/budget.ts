/** Ends a search that has no answer within its limits. */
export class OutOfReach extends Error {}

/** Counts work, not time, so that every machine gives the same result. */
export class Budget {
  constructor(private left: number) {}

  get remaining(): number {
    return this.left;
  }

  spend(work: number): void {
    if ((this.left -= work) < 0) throw new OutOfReach();
  }

  /** Gives `search` a fresh allowance. False if it did not come to its end. */
  allow(work: number, search: () => void): boolean {
    this.left = work;
    try {
      search();
      return true;
    } catch (error) {
      if (error instanceof OutOfReach) return false;
      throw error;
    }
  }
}
