import { useEffect, useState } from 'preact/hooks';
import type { AppState, Edit, Problem } from '../protocol.js';

export const STOPPED: Problem = {
  message: 'semap is no longer running.',
  advice: 'Start semap again, and it opens a new page. Your maps and changes are kept.',
};

/** A request that failed, with the words to show for it. */
export class Failure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export const problemOf = (error: unknown): Problem =>
  error instanceof Failure ? error.problem : { message: error instanceof Error ? error.message : String(error) };

async function call<T>(address: string, init?: RequestInit): Promise<T> {
  const response = await fetch(address, init).catch(() => undefined);
  const result = await response?.json().catch(() => undefined);
  if (!response?.ok) throw new Failure(result?.error ?? STOPPED);
  return result;
}

/** Addresses are relative, so each starts with the page's own, which holds the token. */
export const post = <T>(action: string, body: object = {}): Promise<T> =>
  call(`api/${action}`, { method: 'POST', body: JSON.stringify(body) });

export const edit = (change: Edit): Promise<unknown> => post('edit', change);

export const fileAddress = (folder: string, path: string, version: number): string =>
  `${folder}/${path.split('/').map(encodeURIComponent).join('/')}?v=${version}`;

/** Fetches JSON, and again whenever `version` changes. The last value stays meanwhile. */
export function useJson<T>(address: string | undefined, version?: unknown): { value?: T; problem?: Problem } {
  const [result, setResult] = useState<{ value?: T; problem?: Problem }>({});
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    (address ? call<T>(address, { signal }) : Promise.resolve(undefined)).then(
      (value) => signal.aborted || setResult({ value }),
      (error) => signal.aborted || setResult({ problem: problemOf(error) }),
    );
    return () => leaving.abort();
  }, [address, version]);
  return result;
}

/** The server's state, kept up to date. */
export function useAppState(): { state?: AppState; isStopped: boolean } {
  const [state, setState] = useState<AppState>();
  const [isStopped, setStopped] = useState(false);
  useEffect(() => {
    let events: EventSource | undefined;
    // A browser allows six connections to one server, so tabs that are out of sight give theirs up.
    function connect(): void {
      events?.close();
      if (document.hidden && events) return;
      events = new EventSource('events');
      events.onerror = () => setStopped(true);
      events.onmessage = ({ data }) => {
        setState(JSON.parse(data));
        setStopped(false);
      };
    }
    connect();
    document.addEventListener('visibilitychange', connect);
  }, []);
  return { state, isStopped };
}
