import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { Editor } from '../editor/editor.js';
import { Choice, Hint, Message } from '../parts/controls.js';
import { Facts } from '../parts/facts.js';
import { PairList } from '../parts/pair-list.js';
import { Printed } from '../parts/printed.js';
import type { Props } from '../store.js';
import { counted } from '../words.js';
import type { View } from './view.js';

const STRING_HELP =
  "Written as `gsub` receives it, without quotes. `\\0` or `\\&` is the match, `\\1` and `\\k<name>` a group, `\\+` the last group, `` \\` `` and `\\'` the text before and after, `\\\\` a backslash.";

function Replacement({ state: { draft }, store }: Props): JSX.Element {
  if (draft.using === 'hash')
    return (
      <>
        <PairList
          names={['entry', 'Match', 'Replacement']}
          pairs={draft.pairs.map(({ key, value }) => [key, value])}
          newPair={['', '']}
          onChange={(pairs) => store.edit({ pairs: pairs.map(([key, value]) => ({ key, value })) })}
        />
        <Hint text="A match that the hash lacks is replaced with nothing." />
      </>
    );
  if (draft.using === 'block')
    return (
      <>
        <div class="literal">
          <span class="slash">{'{'}</span>
          <Editor key="block" label="Block" value={draft.block} onChange={(block) => store.edit({ block })} />
          <span class="slash">{'}'}</span>
        </div>
        <Hint text="`$1` and `$~` are set for each match. The block runs in a sandbox with no files or network." />
      </>
    );
  return (
    <>
      <Editor
        key="string"
        label="Replacement"
        placeholder="Replacement"
        showSpaces
        value={draft.replacement}
        onChange={(replacement) => store.edit({ replacement })}
      />
      {draft.replacement.includes('#{') && (
        <Message tone="warning">An interpolation is plain text here. Type its value in its place.</Message>
      )}
      <Hint text={STRING_HELP} />
    </>
  );
}

export const replace: View = {
  id: 'replace',
  title: 'Replace',
  about: 'sub and gsub, with a string, a hash or a block',
  query: 'replace',
  summary: ({ after, spans, stopped }) =>
    after && !stopped && spans.count > 0 ? counted(spans.count, 'replacement') : undefined,
  Body(props) {
    const { state, store, answer } = props;
    const after = answer?.after;
    const paint = useMemo(() => ({ units: after?.changes ?? [], width: 1 }), [after]);
    return (
      <>
        <div class="options">
          <Choice
            label="Method"
            of={['gsub', 'sub']}
            value={state.draft.method}
            onChange={(method) => store.edit({ method })}
          />
          <Choice
            label="Replace with"
            of={['string', 'hash', 'block']}
            value={state.draft.using}
            onChange={(using) => store.edit({ using })}
          />
        </div>
        <Replacement {...props} />
        {after && (
          <section>
            <h2>After</h2>
            <Editor id="after" label="After" showSpaces value={after.text} paint={paint} />
          </section>
        )}
        <Facts {...props} sections={answer?.sections} />
        <Printed text={answer?.printed} />
      </>
    );
  },
};
