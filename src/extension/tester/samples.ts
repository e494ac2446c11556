import type { Draft, Identity, PatternText } from '../../server/protocol.js';
import { draftFields } from './draft-fields.js';
import { isRecord, isString, recordOf } from './shape.js';

export interface Sample extends Identity {
  /** Only what the user has changed, so that the rest keeps following the code. */
  edits: Partial<Draft>;
}

const VERSION = 1;
const MOST_SAMPLES = 200;
const LEAST_LIKENESS = 0.5;
const isIdentity = recordOf<Identity>({ source: isString, flags: isString, context: isString });

export function isSamePattern(a: PatternText, b: PatternText): boolean {
  return a.source === b.source && a.flags === b.flags;
}

/**
 * A sample holds only the user's edits, so a later default must not reach it: one that does not say that it is of
 * cases was made on a whole text.
 */
export function openingFor(sample: Sample | undefined, draft: Draft, asCases: Partial<Draft> | undefined): Draft {
  return !sample || sample.edits.cases ? { ...draft, ...asCases } : draft;
}

/** The samples of one file. */
export class Samples {
  private constructor(private samples: Sample[]) {}

  /** Takes what it understands of stored text, from any version. */
  static parse(stored: string | undefined): Samples {
    try {
      const record: unknown = JSON.parse(stored ?? '{}');
      const found: unknown[] = isRecord(record) && Array.isArray(record.samples) ? record.samples : [];
      return new Samples(
        found.filter(isIdentity).map((sample) => ({ ...sample, edits: draftFields((sample as Sample).edits) })),
      );
    } catch {
      return new Samples([]);
    }
  }

  serialize(): string {
    return JSON.stringify({ version: VERSION, samples: this.samples });
  }

  /** The sample for a regex, which may have been edited since. `all` lists the regexes that are now in the file. */
  find(identity: Identity, all: readonly Identity[]): Sample | undefined {
    const equal = this.samples.filter((sample) => isSamePattern(sample, identity));
    if (equal.length > 0) return equal.find(({ context }) => context === identity.context) ?? equal[0];
    const unclaimed = all.filter((each) => !this.samples.some((sample) => isSamePattern(sample, each)));
    return this.samples
      .filter((sample) => !all.some((each) => isSamePattern(sample, each)))
      .map((sample) => ({ sample, score: likeness(sample, identity) }))
      .filter(
        ({ sample, score }) => score >= LEAST_LIKENESS && unclaimed.every((rival) => likeness(sample, rival) <= score),
      )
      .sort((a, b) => b.score - a.score)[0]?.sample;
  }

  /** Keeps a sample as the latest, in place of `replaced`. */
  keep(sample: Sample, replaced: Sample | undefined): void {
    this.samples = [sample, ...this.samples.filter((each) => each !== replaced)].slice(0, MOST_SAMPLES);
  }
}

/** The share of the pattern that has stayed, plus one half for standing after the same code. */
function likeness(a: Identity, b: Identity): number {
  const most = Math.min(a.source.length, b.source.length);
  let shared = 0;
  while (shared < most && a.source[shared] === b.source[shared]) shared++;
  for (let back = 1; shared < most && a.source.at(-back) === b.source.at(-back); back++) shared++;
  return shared / Math.max(a.source.length, b.source.length, 1) + (a.context && a.context === b.context ? 0.5 : 0);
}
