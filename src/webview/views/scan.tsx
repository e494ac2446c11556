import { Hint } from '../parts/controls.js';
import { Facts } from '../parts/facts.js';
import { ItemTable } from '../parts/table.js';
import type { View } from './view.js';

export const scan: View = {
  id: 'scan',
  title: 'Scan',
  about: 'String#scan',
  query: 'scan',
  Body: (props) => (
    <>
      <Facts {...props} sections={props.answer?.sections} />
      {(props.answer?.spans.width ?? 1) > 1 && (
        <Hint text="With groups, `scan` gives an array of them for each match, without the whole match. `(?:…)` groups without capturing." />
      )}
      <ItemTable {...props} label="Elements" />
    </>
  ),
};
