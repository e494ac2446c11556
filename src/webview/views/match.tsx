import type { JSX } from 'preact';
import type { Row } from '../../ruby/protocol.js';
import { Hint, IntegerField } from '../parts/controls.js';
import { Facts } from '../parts/facts.js';
import { offsetsOf, PagedTable, SpanRow, Swatch } from '../parts/table.js';
import type { View, ViewProps } from './view.js';

/** In a long alternation most groups take no part in a match, and would bury those that do. */
const FEWEST_FOLDED = 3;

/** The first and the last group of each row. */
function groupRows(cells: readonly string[], foldsNil: boolean): [first: number, last: number][] {
  const rows: [number, number][] = [];
  for (let first = 0; first < cells.length;) {
    let end = first;
    while (foldsNil && cells[end] === 'nil') end++;
    const last = end - first >= FEWEST_FOLDED ? end - 1 : first;
    rows.push([first, last]);
    first = last + 1;
  }
  return rows;
}

function GroupTable({ foldsNil = false, ...props }: ViewProps & { foldsNil?: boolean }): JSX.Element | null {
  const { answer } = props;
  if (!answer) return null;
  const rowsOf = ({ cells, span }: Row, index: number): JSX.Element[] =>
    groupRows(cells, foldsNil).map(([group, last]) => (
      <SpanRow
        {...props}
        answer={answer}
        span={span}
        group={group}
        class={group === 0 ? 'whole' : 'group'}
        key={`${index} ${group}`}
      >
        {last > group ? (
          <td class="name nil">{`${group} to ${last}`}</td>
        ) : (
          <td class="name">
            <Swatch group={group} />
            {group === 0 ? `Match ${index + 1}` : group}
            {answer.names[group] !== undefined && <code> {answer.names[group]}</code>}
          </td>
        )}
        <td class={cells[group] === 'nil' ? 'value nil' : 'value'}>{cells[group]}</td>
        <td class="offsets">{offsetsOf(answer, span, group)}</td>
      </SpanRow>
    ));
  return <PagedTable {...props} label="Groups" headings={['Group', 'Value', 'Offsets']} rowsOf={rowsOf} />;
}

export const matches: View = {
  id: 'matches',
  title: 'Matches',
  about: 'Every match, with its groups',
  query: 'matches',
  Body(props) {
    const { draft, origin } = props.state;
    if (draft.source === '' && !origin)
      return <Hint text="Type a pattern above, or put the cursor on a regex in a Ruby file." />;
    if (draft.text === '' && props.answer?.spans.count === 0)
      return <Hint text="Type some text above to see what the pattern matches." />;
    return (
      <>
        <GroupTable {...props} foldsNil />
        <Facts {...props} sections={props.answer?.sections} />
      </>
    );
  },
};

export const match: View = {
  id: 'match',
  title: 'MatchData',
  about: 'match, match?, =~, === and String#[]',
  query: 'match',
  summary: ({ matched }) => (matched ? 'The first match' : 'No match'),
  Body(props) {
    const { state, store, answer } = props;
    return (
      <>
        <div class="options">
          <IntegerField
            label="Start at character"
            value={state.draft.position}
            onChange={(position) => store.edit({ position })}
          />
        </div>
        <GroupTable {...props} />
        {answer?.matched && answer.count === 2 && (
          <p class="hint">
            <code>match</code> gives one match and its groups. The text has more:{' '}
            <button class="link" onClick={() => store.edit({ view: 'scan' })}>
              scan
            </button>{' '}
            finds them all.
          </p>
        )}
        <Facts {...props} sections={answer?.sections} />
      </>
    );
  },
};
