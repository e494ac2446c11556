import type { Answer, Query, RunFailure } from '../ruby/protocol.js';
import type { AssistanceRequest } from '../service/tester/assistance.js';
import type { Draft, Expectation } from '../service/tester/draft.js';
import type { Origin } from '../service/tester/origin.js';
import type { ReferenceItem } from '../service/tester/reference-items.js';
import type { PatternText } from '../service/tester/shown-pattern.js';
import type { Explanations } from './explanations.js';

export type { Origin };

export interface Notice {
  tone: 'info' | 'error';
  text: string;
}

export type Outcome =
  { answer: Answer; runtime: 'bundled' | 'project' } | { failure: { reason: RunFailure['reason']; message: string } };

export type HostMessage =
  /** `targetNumber` counts the regexes that the tester has been on, so that a late edit cannot land on the next one. */
  | { type: 'open'; targetNumber: number; draft: Draft; origin?: Origin }
  /** The extension's draft has the patch already. A patch with the file's pattern names the one that it `replaces`. */
  | { type: 'update'; patch: Partial<Draft>; origin?: Origin; replaces?: Pick<Draft, 'source' | 'flags'> }
  | { type: 'pinned'; pinned: boolean }
  /** `coming` names the explanations that will follow for this run. */
  | { type: 'outcome'; id: number; outcome: Outcome; coming: (keyof Explanations)[] }
  | { type: 'explanation'; id: number; found: Explanations }
  /** To the `assist` or `readLiteral` with that `id`. */
  | { type: 'reply'; id: number; found: unknown }
  | { type: 'reference'; items: ReferenceItem[] }
  | { type: 'notice'; notice: Notice };

export interface EditMessage {
  type: 'edit';
  targetNumber: number;
  patch: Partial<Draft>;
}

export interface RunMessage {
  type: 'run';
  id: number;
  /** The pattern with its interpolations filled in. */
  source: string;
  view: Query['view'];
  page: number;
  /** What the open view needs beyond Ruby's answer. */
  explanation?: 'trace' | 'strings' | 'timing' | 'translation';
  /** Set while the pattern is edited: the file's, filled in with the same values, and the strings of its examples. */
  saved?: { pattern: PatternText; examples: string[] };
  /** Set if each line is a string of its own. The view is then about `current`, in place of the text. */
  cases?: { all: string[]; current: string };
  /** Comes first. Sent apart, it would cost every key a second trip through the editor. */
  edit?: EditMessage;
}

export type PageMessage =
  | {
      type:
        | 'ready'
        | 'apply'
        | 'insert'
        | 'revert'
        | 'reveal'
        | 'loadFile'
        | 'useSelection'
        | 'openSettings'
        | 'useProjectRuby';
    }
  | EditMessage
  | RunMessage
  | { type: 'exportDiagram'; source: string }
  | { type: 'copy'; source: string; code: string }
  | { type: 'copyText'; text: string }
  | { type: 'saveCases'; cases: Expectation[] }
  | { type: 'assist'; id: number; request: AssistanceRequest }
  | { type: 'readLiteral'; id: number; text: string }
  | { type: 'pin'; pinned: boolean }
  | { type: 'addExample'; kind: 'match' | 'reject'; text: string };
