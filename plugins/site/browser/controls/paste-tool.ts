import { formatLength } from 'semap/plugin';
import { parseGps } from '../../common/wording.js';
import { locate, type Target } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { byId, element, span } from './dom.js';

type Entry = ReturnType<typeof parseGps>[number];

const MOST = 5000;
const MOST_LISTED = 200;
/** Each site on a host keeps its own points. */
const STORAGE_KEY = `semap gps ${new URL('.', location.href).pathname}`;

const textOf = ({ name, position, color }: Entry): string => `GPS:${name}:${position.join(':')}:${color ?? ''}:`;

/** A browser may refuse storage. The points then last until the page is closed. */
function stored(text?: string): string {
  try {
    if (text) localStorage.setItem(STORAGE_KEY, text);
    else if (text === '') localStorage.removeItem(STORAGE_KEY);
    return localStorage.getItem(STORAGE_KEY) ?? '';
  } catch {
    return '';
  }
}

/** The viewer's own GPS strings. They are kept in this browser's storage, and never in the address. */
export class PasteTool {
  targets: Target[] = [];
  private entries = parseGps(stored());
  private planets: readonly Planet[] = [];
  private readonly field = byId<HTMLTextAreaElement>('paste-text');

  constructor(private readonly listener: { changed(): void; goTo(target: Target): void }) {
    byId('paste-add').onclick = () => this.add(this.field.value);
    byId('paste-clear').onclick = () => this.setEntries([]);
    this.field.oninput = (event) => (event as InputEvent).inputType === 'insertFromPaste' && this.add(this.field.value);
  }

  /** Sets the planets that the points may be on. */
  setPlanets(planets: readonly Planet[]): void {
    this.planets = planets;
    this.list();
  }

  add(text: string): void {
    const found = parseGps(text);
    const all = [...new Map([...this.entries, ...found].map((entry) => [textOf(entry), entry])).values()];
    const unread = (text.match(/GPS:/gi)?.length ?? 0) - found.length;
    const notes = [
      found.length === 0 && 'No GPS string found. One looks like GPS:Home:1200.5:-340:61000:',
      found.length > 0 && unread > 0 && `${unread} of them could not be read.`,
      all.length > MOST && `Only the first ${MOST} points are kept.`,
    ];
    byId('paste-note').textContent = notes.filter(Boolean).join(' ');
    if (found.length === 0) return;
    this.field.value = '';
    this.setEntries(all.slice(0, MOST));
    const first = this.entries.findIndex((entry) => textOf(entry) === textOf(found[0]));
    if (first >= 0) this.listener.goTo(this.targets[first]);
  }

  private setEntries(entries: Entry[]): void {
    this.entries = entries;
    stored(entries.map(textOf).join('\n'));
    this.list();
    this.listener.changed();
  }

  private list(): void {
    const { entries, planets } = this;
    this.targets = entries.map(({ name, position, color }) => ({ ...locate(planets, position), text: name, color }));
    const rows = this.targets.slice(0, MOST_LISTED).map((target, i) => {
      const isHigh = target.planet && (target.height ?? 0) > target.planet.highest + 1000;
      const where = !target.planet ? 'Space' : isHigh ? `${formatLength(target.height ?? 0)} up` : target.planet.name;
      const go = element('button', { type: 'button' }, span('name', entries[i].name), span('where', where));
      const remove = element(
        'button',
        { type: 'button', className: 'close', ariaLabel: `Remove ${entries[i].name}` },
        '×',
      );
      go.onclick = () => this.listener.goTo(target);
      remove.onclick = () => this.setEntries(entries.filter((_, other) => other !== i));
      return element('li', {}, go, remove);
    });
    const more = entries.length - rows.length;
    byId('paste-list').replaceChildren(
      ...rows,
      ...(more ? [element('li', { className: 'note' }, `${more} more, which the search finds.`)] : []),
    );
    byId('paste-clear').hidden = entries.length === 0;
  }
}
