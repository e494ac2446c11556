import { isBoolean, isInteger, isRecord, isString, listOf, oneOf, optional, recordOf, type Check } from './shape.js';
import { areExpectations, draftFields } from './draft-fields.js';
import type { PageMessage } from '../../webview/messages.js';

const isQueryView = oneOf(
  'matches',
  'match',
  'scan',
  'split',
  'replace',
  'lines',
  'scanner',
  'regexp',
  'encoding',
  'ruby',
);
const isCount = (value: unknown): value is number => isInteger(value) && value >= 0;

const CHECKS: Record<PageMessage['type'], Check<object>> = {
  ready: isRecord,
  apply: isRecord,
  insert: isRecord,
  revert: isRecord,
  reveal: isRecord,
  loadFile: isRecord,
  useSelection: isRecord,
  openSettings: isRecord,
  useProjectRuby: isRecord,
  edit: recordOf({ targetNumber: isCount, patch: isRecord }),
  run: recordOf({
    id: isCount,
    source: isString,
    view: isQueryView,
    page: isCount,
    explanation: oneOf(undefined, 'trace', 'strings', 'timing', 'translation'),
    saved: optional(recordOf({ pattern: recordOf({ source: isString, flags: isString }), examples: listOf(isString) })),
    cases: optional(recordOf({ all: listOf(isString), current: isString })),
  }),
  exportDiagram: recordOf({ source: isString }),
  copy: recordOf({ source: isString, code: isString }),
  copyText: recordOf({ text: isString }),
  saveCases: recordOf({ cases: areExpectations }),
  assist: recordOf({
    id: isCount,
    request: recordOf({
      kind: oneOf('completions', 'hover', 'findings', 'outline'),
      source: isString,
      flags: isString,
      offset: isCount,
      codes: listOf(isString),
    }),
  }),
  readLiteral: recordOf({ id: isCount, text: isString }),
  pin: recordOf({ pinned: isBoolean }),
  addExample: recordOf({ kind: oneOf('match', 'reject'), text: isString }),
};

/** The message, if it is one that the page could have sent. */
export function readPageMessage(data: unknown): PageMessage | undefined {
  const check = isRecord(data) ? Object.entries(CHECKS).find(([type]) => type === data.type)?.[1] : undefined;
  if (!check?.(data)) return undefined;
  const message = data as PageMessage;
  if (message.type === 'run' && message.edit !== undefined) {
    const edit = message.edit?.type === 'edit' ? readPageMessage(message.edit) : undefined;
    return edit?.type === 'edit' ? { ...message, edit } : undefined;
  }
  return message.type === 'edit' ? { ...message, patch: draftFields(message.patch) } : message;
}
