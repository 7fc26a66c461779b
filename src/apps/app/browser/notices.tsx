import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../protocol.js';
import { problemOf } from './api.js';
import { Icon } from './icons.js';

type Notice = Problem & { isError: boolean };

/** Milliseconds. An error stays until it is closed, or the next action works. */
const SHOWN_FOR = 4000;

let show: (notice: Notice | undefined) => void = () => {};

/** Runs what a button does, and shows `done` or the error. Gives whether it worked. */
export async function attempt(action: () => Promise<unknown>, done?: string): Promise<boolean> {
  try {
    await action();
    show(done ? { message: done, isError: false } : undefined);
    return true;
  } catch (error) {
    show({ ...problemOf(error), isError: true });
    return false;
  }
}

/** A message and its advice. Lines that quote a file are set in fixed width, so that a mark below them lines up. */
export const ProblemText = ({ problem }: { problem: Problem }) => (
  <div class="problem">
    {problem.message
      .split(/\n((?: {4}.*(?:\n|$))+)/)
      .map((text, index) => text && (index % 2 ? <pre>{text.replace(/^ {4}/gm, '')}</pre> : <p>{text}</p>))}
    {problem.advice && <p class="advice">{problem.advice}</p>}
    {problem.details && (
      <details class="quiet">
        <summary>Details</summary>
        <p>{problem.details}</p>
      </details>
    )}
  </div>
);

/** Where the outcome of the last action is shown. */
export function Notices() {
  const [notice, setNotice] = useState<Notice>();
  show = setNotice;
  useEffect(() => {
    const timer = notice?.isError ? undefined : setTimeout(() => setNotice(undefined), SHOWN_FOR);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div class="notices" aria-live="polite">
      {notice && (
        <div class={notice.isError ? 'notice error' : 'notice'}>
          <ProblemText problem={notice} />
          <button type="button" class="bare" aria-label="Close the message" onClick={() => setNotice(undefined)}>
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}
