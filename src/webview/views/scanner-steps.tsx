import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ScannerStep } from '../../ruby/protocol.js';
import { Checkbox, IntegerField } from '../parts/controls.js';
import { FactLine, Facts } from '../parts/facts.js';
import { methodsByTopic, takes, takesPattern, type Method } from './scanner-methods.js';
import type { ViewProps } from './view.js';

/** Stands among the rules' numbers for a plain string as the pattern. */
const A_STRING = -1;

const FIRST_ARGUMENTS = {
  bytes: 1,
  base: 10,
  position: 0,
  string: '',
  groups: '0',
  pattern: '',
  advance: true,
  returnString: true,
};

type Arguments = typeof FIRST_ARGUMENTS;

function stepOf(method: Method, rule: number, given: Arguments): ScannerStep {
  const kind = takes(method);
  if (kind === 'bytes' || kind === 'base' || kind === 'position') return { method, argument: given[kind] };
  if (kind === 'string' || kind === 'groups') return { method, argument: 0, text: given[kind] };
  if (!takesPattern(method)) return { method, argument: 0 };
  const step = rule === A_STRING ? { method, argument: 0, text: given.pattern } : { method, argument: rule };
  return kind === 'switches' ? { ...step, advance: given.advance, returnString: given.returnString } : step;
}

interface FieldProps {
  given: Arguments;
  change: (fields: Partial<Arguments>) => void;
}

function TextField({ name, given, change }: FieldProps & { name: 'string' | 'groups' | 'pattern' }): JSX.Element {
  return (
    <input
      type="text"
      class="argument"
      spellcheck={false}
      aria-label={{ string: 'String for the step', groups: 'Groups for the step', pattern: 'String to match' }[name]}
      placeholder={name === 'groups' ? '0, name' : 'text'}
      value={given[name]}
      onInput={(event) => change({ [name]: event.currentTarget.value })}
    />
  );
}

/** The pattern and the number of bytes have their fields beside the buttons. */
function Fields({ method, given, change }: FieldProps & { method: Method }): JSX.Element | null {
  const kind = takes(method);
  if (kind === 'base' || kind === 'position')
    return <IntegerField key={kind} label={kind} value={given[kind]} onChange={(value) => change({ [kind]: value })} />;
  if (kind === 'string' || kind === 'groups') return <TextField name={kind} given={given} change={change} />;
  return kind === 'switches' ? (
    <>
      <Checkbox label="advance" value={given.advance} onChange={(advance) => change({ advance })} />
      <Checkbox
        label="return string"
        value={given.returnString}
        onChange={(returnString) => change({ returnString })}
      />
    </>
  ) : null;
}

/** Drives a StringScanner one call at a time. Ruby replays the calls on each run, so they survive edits. */
export function Steps(props: ViewProps): JSX.Element {
  const { state, store, answer } = props;
  const { steps, rules } = state.draft;
  const [chosenRule, setRule] = useState<number>();
  const [other, setOther] = useState<Method>('skip_until');
  const [given, setGiven] = useState(FIRST_ARGUMENTS);
  const change = (fields: Partial<Arguments>): void => setGiven({ ...given, ...fields });
  const rule = Math.min(chosenRule ?? (state.draft.source ? 0 : 1), rules.length);
  const button = (method: Method, label: string = method): JSX.Element => (
    <button
      class="secondary"
      key={label}
      onClick={() => store.edit({ steps: [...steps, stepOf(method, rule, given)] })}
    >
      {label}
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
        {(['scan', 'scan_until', 'skip', 'check'] as const).map((method) => button(method))}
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
          <option value={A_STRING}>a string</option>
        </select>
        {rule === A_STRING && <TextField name="pattern" given={given} change={change} />}
      </div>
      <div class="options tight">
        {(['getch', 'unscan', 'reset', 'peek'] as const).map((method) => button(method))}
        <IntegerField label="bytes" value={given.bytes} onChange={(bytes) => change({ bytes })} />
      </div>
      <div class="options tight">
        {button(other, 'Call')}
        <select
          aria-label="Method to call"
          value={other}
          onChange={(event) => setOther(event.currentTarget.value as Method)}
        >
          {methodsByTopic().map(([topic, methods]) => (
            <optgroup label={topic} key={topic}>
              {methods.map((method) => (
                <option key={method} value={method}>
                  {method}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
        <Fields method={other} given={given} change={change} />
      </div>
      <ol class="steps" aria-label="Steps">
        {answer?.scanner?.steps?.map(({ call, ...after }, index) => (
          <li key={index}>
            <FactLine {...props} fact={call} />
            <dl>
              {(['pos', 'charpos', 'matched', 'captures', 'rest'] as const)
                .filter((name) => after[name] !== undefined)
                .map((name) => (
                  <div key={name}>
                    <dt>{name}</dt> <dd>{after[name]}</dd>
                  </div>
                ))}
            </dl>
          </li>
        ))}
      </ol>
      {answer?.scanner?.state && (
        <details class="scanner-state" open>
          <summary>The scanner after the last step</summary>
          <Facts {...props} sections={answer.scanner.state} />
        </details>
      )}
    </section>
  );
}
