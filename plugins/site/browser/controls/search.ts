import { clock } from '../../common/wording.js';
import { type Pick, pickOfLabel } from '../flat/pick.js';
import type { Series } from '../model/site.js';
import { byId, element, span } from './dom.js';

const MOST = 50;

interface Entry {
  /** The place of its part in the list, or -1. */
  part: number;
  key: string;
  pick(): Pick;
}

/** Without case or accents. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function entriesOf({ parts, overall }: Series): Entry[] {
  const entries = new Map<string, Entry>();
  for (const sheet of [...parts, overall]) {
    for (const feature of sheet.features) {
      if (feature.kind !== 'pin' || !feature.label || feature.tile) continue;
      const { at, seconds, label } = feature;
      const part = parts.find((one) => one === sheet || one.name === feature.part);
      const id = `${at} ${label.text}`;
      const pick = (): Pick => pickOfLabel(label.text, at, part, seconds);
      if (!entries.has(id)) entries.set(id, { part: part?.index ?? -1, key: folded(label.text), pick });
    }
  }
  for (const { name, at } of overall.places)
    entries.set(`${at} ${name}`, { part: -1, key: folded(name), pick: () => ({ at, text: name }) });
  return [...entries.values()];
}

/** The search box. While it has text, its results take the place of the list of parts. */
export class Search {
  readonly field = byId<HTMLInputElement>('search');
  private readonly results = byId('results');
  private readonly entries: Entry[];
  private limit = -1;

  constructor(
    series: Series,
    private readonly open: (pick: Pick) => void,
  ) {
    this.entries = entriesOf(series);
    this.field.oninput = () => this.list();
    this.field.onkeydown = (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.results.querySelector('button')?.[event.key === 'Enter' ? 'click' : 'focus']();
    };
  }

  setLimit(limit: number): void {
    if (limit === this.limit) return;
    this.limit = limit;
    this.list();
  }

  private list(): void {
    const words = folded(this.field.value).split(/\s+/).filter(Boolean);
    const found = words.length
      ? this.entries.filter(({ part, key }) => part <= this.limit && words.every((word) => key.includes(word)))
      : [];
    const rows = found.slice(0, MOST).map((entry) => {
      const pick = entry.pick();
      const when = pick.part ? `${pick.part.name} ${clock(pick.seconds ?? 0)}` : '';
      const button = element('button', { type: 'button' }, span('name', pick.text ?? ''), span('distance', when));
      button.onclick = () => this.open(pick);
      return element('li', {}, button);
    });
    const note = found.length > MOST ? `${found.length - MOST} more. Type more to narrow it.` : 'Nothing found.';
    if (found.length > MOST || found.length === 0) rows.push(element('li', { className: 'note' }, note));
    this.results.replaceChildren(...rows);
    this.results.hidden = words.length === 0;
    byId('parts').hidden = words.length > 0;
  }
}
