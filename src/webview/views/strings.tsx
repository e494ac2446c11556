import type { NearMiss } from '../../engine/examples/examples.js';
import { quoteText } from '../../engine/examples/quote.js';
import { Hint } from '../parts/controls.js';
import { Waiting } from '../parts/waiting.js';
import { UseString } from '../parts/use-string.js';
import type { View } from './view.js';

const EDITS: Record<NearMiss['edit'], string> = {
  shortened: 'shorter than',
  replaced: 'changed from',
  extended: 'longer than',
  case: 'another case of',
};

export const strings: View = {
  id: 'strings',
  title: 'Samples',
  about: 'Generated strings that match, and near misses that do not',
  query: 'matches',
  standsAlone: true,
  ignoresText: true,
  explanation: 'strings',
  Body(props) {
    const found = props.state.explanations.strings;
    if (!found) return <Waiting {...props} explanation="strings" doing="Making strings…" />;
    if (found.matches.length === 0)
      return <Hint text="No string was found that this pattern matches. There may still be one." />;
    return (
      <>
        <section id="matching" class="strings">
          <h2>Match</h2>
          <div class="options tight">
            {found.matches.map((text) => (
              <UseString {...props} text={text} key={text} />
            ))}
          </div>
        </section>
        <section id="near-misses" class="strings">
          <h2>Near misses</h2>
          {found.misses.length === 0 && <Hint text="Every small change that was tried still matches." />}
          {found.misses.map(({ text, original, edit }) => (
            <div class="options tight" key={text}>
              <UseString {...props} text={text} />
              <span class="hint">
                {EDITS[edit]} <code>{quoteText(original)}</code>
              </span>
            </div>
          ))}
        </section>
        <Hint
          text={`Ruby has checked each one. A click ${props.state.cases ? 'adds it as a case' : 'makes it the text, and Undo there brings yours back'}.`}
        />
      </>
    );
  },
};
