import type { ComponentType } from 'preact';
import type { Answer, Query } from '../../ruby/protocol.js';
import type { Draft } from '../../service/tester/draft.js';
import type { Props } from '../store.js';

export interface ViewProps extends Props {
  /** Ruby's answer to this view's query, once there is one. */
  answer: Answer | undefined;
}

/** One tab of the tester. */
export interface View {
  id: string;
  title: string;
  /** The tab's tooltip. */
  about: string;
  /** What Ruby is asked while the tab is open. */
  query: Query['view'];
  Body: ComponentType<ViewProps>;
  /** The line under the text, where that is not the number of matches. */
  summary?: (answer: Answer, draft: Draft) => string | undefined;
}
