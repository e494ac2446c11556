import type { Answer, Query, RunFailure } from '../ruby/protocol.js';
import type { Draft } from '../service/tester/draft.js';
import type { ReferenceItem } from '../service/tester/reference-items.js';
import type { Interpolation } from '../service/tester/shown-pattern.js';

/** The regex in the code that the tester is on. */
export interface Origin {
  /** Such as `date.rb:12`. */
  label: string;
  source: string;
  flags: string;
  interpolations: Interpolation[];
  /** `changed` means that it was edited in the file while the tester had edits of its own. */
  status: 'current' | 'changed' | 'gone';
  /** Whether an edited pattern can be written back. */
  writable: boolean;
  /** False if the options are worked out only when the code runs. */
  flagsKnown: boolean;
}

export interface Notice {
  tone: 'info' | 'error';
  text: string;
}

export type Outcome =
  { answer: Answer; runtime: 'bundled' | 'project' } | { failure: { reason: RunFailure['reason']; message: string } };

export type HostMessage =
  /** `visit` numbers the regexes that the tester has been on, so that a late edit cannot land on the next one. */
  | { type: 'open'; visit: number; draft: Draft; origin?: Origin }
  /** The extension's draft has the patch already. */
  | { type: 'update'; patch: Partial<Draft>; origin?: Origin }
  | { type: 'pinned'; pinned: boolean }
  | { type: 'outcome'; id: number; outcome: Outcome }
  | { type: 'reference'; items: ReferenceItem[] }
  | { type: 'notice'; notice: Notice };

export type PageMessage =
  | { type: 'ready' | 'apply' | 'revert' | 'reveal' | 'loadFile' | 'useSelection' | 'openSettings' }
  | { type: 'edit'; visit: number; patch: Partial<Draft> }
  /** `source` is the pattern with its interpolations filled in. */
  | { type: 'run'; id: number; source: string; view: Query['view']; page: number }
  | { type: 'copy'; source: string; code: string }
  | { type: 'pin'; pinned: boolean }
  | { type: 'addExample'; kind: 'match' | 'reject'; text: string };
