import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SheetRoute } from '../protocol.js';
import { post } from './api.js';
import { attempt } from './notices.js';
import { type Moment, momentAt } from './route-times.js';
import { clock, parseClock } from './wording.js';

interface Props {
  route: SheetRoute;
  /** Where the player clicked. */
  start: Moment;
  mark(moment: Moment | undefined): void;
  close(): void;
}

/** Asks for a label's text. Its part and time can be typed too, which is how a keyboard picks a point on the route. */
export function LabelForm({ route, start, mark, close }: Props) {
  const [{ part, time }, setWhen] = useState({ part: start.part, time: clock(start.seconds) });
  const text = useRef<HTMLInputElement>(null);
  const isAsClicked = part === start.part && parseClock(time) === start.seconds;
  const moment = isAsClicked ? start : momentAt(route, part, parseClock(time));
  useLayoutEffect(() => {
    setWhen({ part: start.part, time: clock(start.seconds) });
    text.current?.focus();
  }, [start]);
  useLayoutEffect(() => mark(moment));

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const label = { part, seconds: parseClock(time), text: text.current?.value };
    if (await attempt(() => post('label', label), 'The label was added.')) close();
  }
  return (
    <form
      class="card label-form"
      aria-label="New label"
      onSubmit={submit}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <label class="field">
        What happened here?
        <input ref={text} required maxLength={500} autocomplete="off" placeholder="Lost a wheel" />
      </label>
      <div class="row">
        <label class="field">
          Episode
          <select value={part} onChange={(event) => setWhen({ part: event.currentTarget.value, time })}>
            {[...new Set(route.lines.map((line) => line.part))].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label class="field">
          Time
          <input
            value={time}
            size={7}
            aria-invalid={!moment}
            onInput={(event) => setWhen({ part, time: event.currentTarget.value })}
          />
        </label>
      </div>
      {!moment && <small class="wrong">The route of {part} on this map has no such time. Type one like 12:30.</small>}
      <div class="row">
        <button type="submit" class="primary" disabled={!moment}>
          Add the label
        </button>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </form>
  );
}
