import type { Choices, ViewName } from '../model/choices.js';
import type { Planet } from '../model/site.js';
import { byId } from './dom.js';

/** The choice of view, planet and height, at the top of the map. */
export class ViewBar {
  private readonly buttons = [...byId('views').querySelectorAll('button')];
  private readonly planet = byId<HTMLSelectElement>('planet');
  private readonly relief = byId<HTMLSelectElement>('relief');
  private shown?: string;

  constructor(choose: (changes: Partial<Choices>) => void) {
    for (const button of this.buttons) button.onclick = () => choose({ view: button.value as ViewName });
    this.planet.onchange = () => choose({ planet: this.planet.value });
    this.relief.onchange = () => choose({ relief: Number(this.relief.value) });
  }

  show(view: ViewName, planets: readonly Planet[], planet: Planet | undefined, relief: number): void {
    const key = JSON.stringify([view, planets.length, planet?.name, relief]);
    if (key === this.shown) return;
    this.shown = key;
    document.body.dataset.view = view;
    for (const button of this.buttons) {
      button.setAttribute('aria-pressed', String(button.value === view));
      button.disabled = planets.length === 0 && button.value !== 'system';
    }
    this.planet.replaceChildren(...planets.map(({ name }) => new Option(name, name)));
    // In the system view any planet can be chosen, also the one that was open before.
    if (view === 'system') this.planet.prepend(new Option('Go to…', ''));
    this.planet.value = view === 'system' ? '' : (planet?.name ?? '');
    this.planet.hidden = planets.length < (view === 'system' ? 1 : 2);
    if (![...this.relief.options].some(({ value }) => Number(value) === relief))
      this.relief.append(new Option(`Height ×${relief}`, String(relief)));
    this.relief.value = String(relief);
  }
}
