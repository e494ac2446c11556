import { Hint, IntegerField } from '../parts/controls.js';
import { Facts } from '../parts/facts.js';
import { ItemTable } from '../parts/table.js';
import { counted } from '../words.js';
import type { View } from './view.js';

export const split: View = {
  id: 'split',
  title: 'Split',
  about: 'split, partition and rpartition',
  query: 'split',
  summary: ({ list }) => list && counted(list.total, 'element'),
  Body: (props) => (
    <>
      <div class="options">
        <IntegerField label="Limit" value={props.state.draft.limit} onChange={(limit) => props.store.edit({ limit })} />
        <Hint text="0 drops empty strings at the end; -1 keeps them." />
      </div>
      <Facts {...props} sections={props.answer?.sections.slice(0, 1)} />
      <ItemTable {...props} label="Elements" />
      <Facts {...props} sections={props.answer?.sections.slice(1)} />
    </>
  ),
};
