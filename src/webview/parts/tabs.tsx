import type { JSX } from 'preact';
import { answerOf, type Props } from '../store.js';
import { viewOf, VIEWS } from '../views/registry.js';

export function Tabs({ state, store }: Props): JSX.Element {
  const current = viewOf(state.draft);
  const answer = state.result?.view === current.query ? answerOf(state) : undefined;

  const move = (event: KeyboardEvent): void => {
    const at = VIEWS.indexOf(current);
    const to = { ArrowRight: (at + 1) % VIEWS.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const view = to === undefined ? undefined : VIEWS.at(to);
    if (!view) return;
    event.preventDefault();
    store.edit({ view: view.id });
    document.getElementById(`tab-${view.id}`)?.focus();
  };

  return (
    <>
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={move}>
        {VIEWS.map((view) => (
          <button
            role="tab"
            key={view.id}
            id={`tab-${view.id}`}
            title={view.about}
            aria-controls="view"
            aria-selected={view === current}
            tabIndex={view === current ? 0 : -1}
            onClick={() => store.edit({ view: view.id })}
          >
            {view.title}
          </button>
        ))}
      </div>
      <div id="view" role="tabpanel" aria-labelledby={`tab-${current.id}`} aria-busy={state.pending}>
        <current.Body key={current.id} state={state} store={store} answer={answer} />
      </div>
    </>
  );
}
