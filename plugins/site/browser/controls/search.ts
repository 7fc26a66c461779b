import { clock } from '../../common/wording.js';
import type { Target } from '../model/location.js';
import { NO_PART } from '../model/selection.js';
import { featuresOf, indexOfPart, type Planet, type Site } from '../model/site.js';
import { labelTarget, spaceTarget } from '../model/targets.js';
import { byId, element, span } from './dom.js';

const MOST = 50;
const byName = new Intl.Collator(undefined, { numeric: true });

interface Entry {
  /** The index of its part, or NO_PART. */
  part: number;
  planet?: Planet;
  key: string;
  target(): Target;
}

/** Text without case or accents, for comparing. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function entriesOf(site: Site): Entry[] {
  const entries = new Map<string, Entry>();
  const aloft = new Set<string>();
  for (const planet of site.planets) {
    for (const { feature, part } of featuresOf(site, planet)) {
      if (feature.kind !== 'pin' || !feature.label || feature.tile) continue;
      const id = `${planet.name} ${feature.at} ${feature.label.text}`;
      const target = (): Target => labelTarget(site, planet, feature, part);
      if (!entries.has(id)) entries.set(id, { part, planet, key: folded(feature.label.text), target });
    }
    for (const { name: text, at, height } of planet.overall.places) {
      if (height !== undefined) aloft.add(text);
      entries.set(`${planet.name} ${at} ${text}`, {
        part: NO_PART,
        planet,
        key: folded(text),
        target: () => ({ planet, at, height, text }),
      });
    }
  }
  // A place that is high above a planet is in the data of both.
  const inSpace = site.space.points.filter(({ text, kind }) => text && !(kind === 'place' && aloft.has(text)));
  return [
    ...entries.values(),
    ...inSpace.map((point) => ({
      part: indexOfPart(site, point.part),
      key: folded(point.text ?? ''),
      target: () => spaceTarget(site, point),
    })),
  ];
}

/** The search box. While it has text, its results take the place of the list of parts. A site with no parts lists all it can find. */
export class Search {
  readonly field = byId<HTMLInputElement>('search');
  private readonly results = byId('results');
  private readonly entries: Entry[];
  private pasted: Entry[] = [];
  private limit = -1;
  private planets: readonly Planet[] = [];

  constructor(
    private readonly site: Site,
    private readonly open: (target: Target) => void,
  ) {
    this.entries = entriesOf(site);
    this.field.oninput = () => this.list();
    this.field.onkeydown = (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      this.results.querySelector('button')?.[event.key === 'Enter' ? 'click' : 'focus']();
    };
  }

  /** The last part, and the planets, that the spoiler guard lets through. */
  setLimit(limit: number, planets: readonly Planet[]): void {
    [this.limit, this.planets] = [limit, planets];
    this.list();
  }

  setPasted(targets: readonly Target[]): void {
    this.pasted = targets.map((target) => ({ part: NO_PART, key: folded(target.text ?? ''), target: () => target }));
    this.list();
  }

  private list(): void {
    const words = folded(this.field.value).split(/\s+/).filter(Boolean);
    const isListing = words.length > 0 || this.site.parts.length === 0;
    const found = (isListing ? [...this.entries, ...this.pasted] : []).filter(
      ({ part, planet, key }) =>
        part <= this.limit && (!planet || this.planets.includes(planet)) && words.every((word) => key.includes(word)),
    );
    if (words.length === 0) found.sort((a, b) => byName.compare(a.key, b.key));
    const rows = found.slice(0, MOST).map((entry) => {
      const target = entry.target();
      const { part, seconds = 0, isUntimed, planet, text = '' } = target;
      const where = !planet ? 'Space' : this.site.planets.length > 1 ? planet.name : '';
      const when = part && (isUntimed ? part.name : `${part.name} ${clock(seconds)}`);
      const button = element('button', { type: 'button' }, span('name', text), span('distance', when ?? where));
      button.onclick = () => this.open(target);
      return element('li', {}, button);
    });
    const note = found.length > MOST ? `${found.length - MOST} more. Type more to narrow it.` : 'Nothing found.';
    if (found.length > MOST || found.length === 0) rows.push(element('li', { className: 'note' }, note));
    this.results.replaceChildren(...rows);
    this.results.hidden = words.length + found.length === 0;
    byId('parts').hidden = !this.results.hidden;
  }
}
