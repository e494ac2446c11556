import type { Request, RunFailure } from '../../../ruby/protocol.js';
import { attackText, findAttack, repeatsToTime } from '../../../service/tester/attack.js';
import type { Timing } from '../../../webview/studies.js';
import { verdictOn, type Inquiry } from './inquiry.js';

/** A longer time-out would add nothing to the curve but waiting. */
const LONGEST_MS = 2000;

/** Times Ruby on a growing input until its time is up. Yields the plot anew with each point. */
export async function* timings(inquiry: Inquiry): AsyncGenerator<Timing, void, void> {
  const { draft, trial, runner, runtime, signal } = inquiry;
  const version = (inquiry.answer ?? (await verdictOn(inquiry, { ...trial, text: '' })))?.version;
  const projectRuby = inquiry.projectRuby ?? version;
  const [found, foundAsTimed] = [findAttack(trial, projectRuby), findAttack(trial, version)];
  // The input from the diagnostic stays, so that the plot shows whether an edit has cured the pattern.
  const attack = found ?? foundAsTimed ?? draft.attack;
  const timeout = Math.min(inquiry.timeout, LONGEST_MS);
  let timing: Timing = {
    attack,
    version,
    runtime,
    projectRuby,
    slowInProject: !!found,
    slowAsTimed: !!foundAsTimed,
    points: [],
    done: false,
  };

  for (const repeats of attack ? repeatsToTime(attack) : []) {
    if (!attack || signal.aborted) return;
    const text = attackText(attack, repeats);
    const length = Array.from(text).length;
    const request: Request = { source: trial.source, flags: trial.flags, text, query: { view: 'timing' }, timeout };
    try {
      const { seconds = 0, error } = await runner.run(request, signal);
      if (error) return yield { ...timing, done: true, fault: `Ruby raises ${error.class}: ${error.message}` };
      yield (timing = { ...timing, points: [...timing.points, { repeats, length, seconds }] });
    } catch (error) {
      const { reason, message } = error as RunFailure;
      const stopped = { repeats, length, seconds: timeout / 1000 };
      return yield { ...timing, done: true, ...(reason === 'timeout' ? { stopped } : { fault: message }) };
    }
  }
  yield { ...timing, done: true };
}
