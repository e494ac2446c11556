/** What has been worked out about one file or pattern. It goes when its owner does, which a WeakMap is slow to allow. */
export class Memo<Subject> {
  private readonly results = new Map<unknown, unknown>();

  constructor(private readonly subject: Subject) {}

  /** `work` is also the key, so it must be declared once, and `given` must not change what it gives for a subject. */
  of<Result, Given extends unknown[]>(work: (subject: Subject, ...given: Given) => Result, ...given: Given): Result {
    if (!this.results.has(work)) this.results.set(work, work(this.subject, ...given));
    return this.results.get(work) as Result;
  }
}
