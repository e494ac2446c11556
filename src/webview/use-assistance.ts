import { useEffect, useState } from 'preact/hooks';
import type { Assistance } from '../service/tester/assistance.js';
import type { FilledPattern } from './filled-pattern.js';
import type { Props } from './store.js';

/** Longer than the gap between two keys, so that the server is not at work while Ruby is. */
const PAUSE_MS = 300;

/** The server's latest answer, with the pattern that it is about. A new pattern is asked about once typing pauses. */
export function useAssistance<Kind extends 'findings' | 'outline'>(
  { state: { pattern }, store }: Props,
  kind: Kind,
): { pattern: FilledPattern; found: Assistance[Kind] | null } | undefined {
  const [latest, setLatest] = useState<{ pattern: FilledPattern; found: Assistance[Kind] | null }>();
  useEffect(() => {
    const ask = async (): Promise<void> => {
      const found = await store.assist(kind);
      if (store.state?.pattern === pattern) setLatest({ pattern, found });
    };
    const timer = setTimeout(() => void ask(), latest || kind === 'findings' ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  }, [pattern]);
  return latest;
}
