import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ScannerStep } from '../../ruby/protocol.js';
import { IntegerField } from '../parts/controls.js';
import { FactLine } from '../parts/facts.js';
import type { ViewProps } from './view.js';

/** Drives a StringScanner one call at a time. Ruby replays the calls on each run, so they survive edits. */
export function Steps(props: ViewProps): JSX.Element {
  const { state, store, answer } = props;
  const { steps, rules } = state.draft;
  const [chosenRule, setRule] = useState<number>();
  const [bytes, setBytes] = useState(1);
  const rule = Math.min(chosenRule ?? (state.draft.source ? 0 : 1), rules.length);
  const button = (method: ScannerStep['method'], argument = 0): JSX.Element => (
    <button class="secondary" key={method} onClick={() => store.edit({ steps: [...steps, { method, argument }] })}>
      {method}
    </button>
  );

  return (
    <section>
      <div class="bar">
        <h2>Steps</h2>
        <span class="spacer" />
        <button class="quiet" disabled={steps.length === 0} onClick={() => store.edit({ steps: steps.slice(0, -1) })}>
          Undo step
        </button>
        <button class="quiet" disabled={steps.length === 0} onClick={() => store.edit({ steps: [] })}>
          Clear
        </button>
      </div>
      <div class="options tight">
        {(['scan', 'scan_until', 'skip', 'check'] as const).map((method) => button(method, rule))}
        <select
          aria-label="Pattern for the step"
          value={rule}
          onChange={(event) => setRule(Number(event.currentTarget.value))}
        >
          {['re', ...rules.map(({ name }) => name)].map((name, index) => (
            <option key={index} value={index}>
              {name}
            </option>
          ))}
        </select>
      </div>
      <div class="options tight">
        {(['getch', 'unscan', 'reset'] as const).map((method) => button(method))}
        {button('peek', bytes)}
        <IntegerField label="bytes" value={bytes} onChange={setBytes} />
      </div>
      <ol class="steps" aria-label="Steps">
        {answer?.scanner?.steps?.map(({ call, ...after }, index) => (
          <li key={index}>
            <FactLine {...props} fact={call} />
            <dl>
              {(['pos', 'charpos', 'matched', 'rest'] as const).map((name) => (
                <div key={name}>
                  <dt>{name}</dt> <dd>{after[name]}</dd>
                </div>
              ))}
            </dl>
          </li>
        ))}
      </ol>
    </section>
  );
}
