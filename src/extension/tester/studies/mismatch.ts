import { explainMismatch } from '../../../service/mismatch.js';
import {
  DISAGREEMENT,
  LONGEST_STUDIED_PATTERN,
  LONGEST_STUDIED_TEXT,
  STEP_BUDGET,
  tooLong,
} from '../../../service/tester/trace.js';
import type { Offer, WhyNot } from '../../../webview/studies.js';
import { isPlainText, verdictOn, type Inquiry } from './inquiry.js';

/** Why nothing matches, with the changes after which Ruby finds a match. */
export async function whyNot(inquiry: Inquiry): Promise<WhyNot> {
  const { draft, trial, answer } = inquiry;
  const { source, flags, text } = trial;
  const only = (sentence: string): WhyNot => ({ summary: [sentence], offers: [] });
  if (!isPlainText(draft)) return only('The reason can be given only for UTF-8 text without raw bytes.');
  if (text.length > LONGEST_STUDIED_TEXT) return only(tooLong('text'));
  if (source.length > LONGEST_STUDIED_PATTERN) return only(tooLong('pattern'));

  const { outcome, best, changes } = explainMismatch(source, flags, text, {
    ruby: answer?.version,
    budget: STEP_BUDGET,
  });
  if (outcome === 'match' || outcome === 'invalid') return only(DISAGREEMENT);
  const offers: Offer[] = [];
  for (const change of changes) {
    const match = (await verdictOn(inquiry, change))?.list?.rows[0]?.cells[0];
    const patch = {
      ...(change.source !== source && { source: change.source }),
      ...(change.flags !== flags && { flags: change.flags }),
      ...(change.text !== text && { text: change.text }),
    };
    if (match !== undefined) offers.push({ advice: change.advice, patch, match });
  }
  if (outcome === 'out-of-steps') return { ...only('The attempts are too many to follow step by step.'), offers };
  return {
    summary: best?.summary ?? ['Every attempt fails.'],
    reached: best?.reached,
    part: best?.parts.at(-1),
    offers,
  };
}
