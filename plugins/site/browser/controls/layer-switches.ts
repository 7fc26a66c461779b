import { CONTOURS, oreSwitch, TERRAIN, WELLS } from '../model/selection.js';
import { featuresOf, type Planet, type Site } from '../model/site.js';
import { SWITCH_FOR } from '../model/targets.js';
import { byId, element, span } from './dom.js';

const NAMES = new Map([
  ['paths', 'Routes'],
  ['annotations', 'Labels'],
  [CONTOURS, 'Contours'],
]);

/** The switches for layers, contours and each ore. */
export class LayerSwitches {
  private hidden: readonly string[] = [];
  private listed?: string;

  constructor(
    private readonly site: Site,
    private readonly change: (hidden: string[]) => void,
  ) {}

  /** Lists what can be switched on a planet, or with `isSystem` between the planets. */
  show(hidden: readonly string[], planet: Planet | undefined, isSystem: boolean): void {
    const key = `${isSystem} ${planet?.name}`;
    if (key === this.listed && hidden === this.hidden) return;
    if (key !== this.listed)
      byId('layers').replaceChildren(...(planet && !isSystem ? this.onPlanet(planet) : this.inSystem()));
    [this.hidden, this.listed] = [hidden, key];
    for (const box of byId('layers').querySelectorAll('input')) box.checked = !hidden.includes(box.value);
  }

  private onPlanet(planet: Planet): HTMLElement[] {
    const { site } = this;
    const drawn = new Set(featuresOf(site, planet).flatMap(({ feature }) => (feature.tile ? [] : feature.layer)));
    const names = [
      TERRAIN,
      ...(planet.contours ? [CONTOURS] : []),
      ...site.layers.filter((_, index) => drawn.has(index)),
    ];
    const kinds = planet.ores?.kinds ?? [];
    return [
      ...[...new Set(names)].map((name) => this.row(name)),
      ...(kinds.length ? [Object.assign(this.row('ores'), { className: 'heading' })] : []),
      ...kinds.map(({ name, color }) => this.row(oreSwitch(name), name, color)),
    ];
  }

  private inSystem(): HTMLElement[] {
    const { planets, parts, space } = this.site;
    const names = [
      ...(planets.length ? [WELLS] : []),
      ...(parts.length ? ['paths', 'annotations'] : []),
      ...space.points.map(({ kind }) => SWITCH_FOR[kind]),
    ];
    return [...new Set(names)].map((name) => this.row(name));
  }

  private row(value: string, name = NAMES.get(value) ?? value, color?: string): HTMLElement {
    const box = element('input', { type: 'checkbox', value });
    box.onchange = () =>
      this.change([...this.hidden.filter((other) => other !== value), ...(box.checked ? [] : [value])]);
    if (color) box.style.accentColor = color;
    return element('label', {}, box, span('', name.charAt(0).toUpperCase() + name.slice(1)));
  }
}
