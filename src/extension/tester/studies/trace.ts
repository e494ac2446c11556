import type { Spans } from '../../../ruby/protocol.js';
import { checkedTrace, type Trace } from '../../../service/tester/trace.js';
import { isPlainText, type Inquiry } from './inquiry.js';

/** Our matcher's steps to the first match, held against Ruby's answer. */
export function stepsOf({ draft, trial, answer }: Inquiry): Trace {
  if (answer?.error) return { refusal: `There are no steps, since Ruby raises ${answer.error.class}.` };
  if (!isPlainText(draft)) return { refusal: 'The debugger can follow only UTF-8 text without raw bytes.' };
  return checkedTrace(trial, answer && firstMatchOf(answer.spans), answer?.version);
}

function firstMatchOf({ count, width, chars }: Spans): ([number, number] | null)[] | null {
  if (count === 0) return null;
  return Array.from({ length: width }, (_, group) => {
    const [begin = -1, end = -1] = [chars[2 * group], chars[2 * group + 1]];
    return begin < 0 ? null : [begin, end];
  });
}
