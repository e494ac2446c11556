import type { JSX } from 'preact';
import { isBusy, type Props } from '../store.js';
import type { Studies } from '../studies.js';
import { Hint } from './controls.js';

/** Stands in for a study that is under way, or has no pattern to work on. */
export function Waiting({ state, study, doing }: Props & { study: keyof Studies; doing: string }): JSX.Element {
  if (state.pattern.source === '') return <Hint text="Type a pattern above." />;
  return <Hint text={isBusy(state, study) ? doing : 'This needs a pattern that Ruby accepts.'} />;
}
