/** What has been worked out about one file or pattern. It goes when its owner does, which a WeakMap is slow to allow. */
export class Memo<Subject> {
  private readonly results = new Map<unknown, unknown>();

  constructor(private readonly subject: Subject) {}

  /** `work` is also the key, so it must be a function that is declared once. */
  of<Result extends object | boolean>(work: (subject: Subject) => Result): Result {
    let result = this.results.get(work) as Result | undefined;
    if (result === undefined) this.results.set(work, (result = work(this.subject)));
    return result;
  }
}
