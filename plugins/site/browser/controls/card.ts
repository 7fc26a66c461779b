import { formatLength, type Vec3 } from 'semap/plugin';
import { videoLink } from '../../common/video-link.js';
import { clock, degrees, gpsString, metres } from '../../common/wording.js';
import { altitudeOver, directionOf, nearestPlanet, type OnPlanet, positionOf, type Target } from '../model/location.js';
import { type Planet, titleOf } from '../model/site.js';
import { element, type Fact, factList, span } from './dom.js';

const MODES: Record<string, string> = { walk: 'On foot', drive: 'Driving', fly: 'Flying', seen: 'Not known' };

/** Metres. A route this far from the ground is in the air or in a tunnel, and both heights are worth telling. */
const APART = 15;

function watchLink(href: string | undefined, text: string): HTMLAnchorElement | undefined {
  return href
    ? element('a', { className: 'watch', href, target: '_blank', rel: 'noopener noreferrer' }, text)
    : undefined;
}

function gpsRow(name: string, position: Vec3): HTMLElement {
  const value = gpsString(name, position);
  const field = element('input', { value, readOnly: true, ariaLabel: 'GPS for the game', spellcheck: false });
  const button = element('button', { type: 'button' }, 'Copy');
  field.onfocus = () => field.select();
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(value);
      button.textContent = 'Copied';
    } catch {
      // Pages on plain http have no clipboard.
      field.select();
      if (document.execCommand('copy')) button.textContent = 'Copied';
    }
  };
  return element('div', { className: 'gps' }, field, button);
}

/** The ores under a spot, such as `Iron, 4–10 m down`. Nothing unless the project has the `ores` layer. */
async function oresUnder({ planet: { ores, oreMaps }, at }: OnPlanet): Promise<string | undefined> {
  if (!ores) return undefined;
  const deposits = ores.deposits[await oreMaps.whenLoaded(() => oreMaps.value(...directionOf(at)))] ?? [];
  return deposits.map(({ kind, from, to }) => `${ores.kinds[kind].name}, ${from}–${to} m down`).join('\n') || 'None';
}

async function planetFacts(target: Target & OnPlanet): Promise<{ facts: Fact[]; isRough: boolean }> {
  const { planet, at, height, elevation = height } = target;
  const { heights } = planet;
  const [[ground, isExact], ores] = await Promise.all([
    heights.whenLoaded(() => [heights.elevation(...directionOf(at)), heights.wasExact] as const),
    oresUnder(target),
  ]);
  const groundText = Number.isNaN(ground) ? 'unknown' : `${isExact ? '' : 'about '}${metres(ground)}`;
  const isApart = elevation !== undefined && (isExact || height !== undefined) && Math.abs(elevation - ground) > APART;
  const facts: Fact[] = [
    ['Elevation', elevation === undefined ? groundText : metres(elevation)],
    ['Ground', isApart ? groundText : undefined],
    ['Position', degrees(at)],
    ['Ore', ores],
  ];
  return { facts, isRough: !isExact && height === undefined };
}

function spaceFacts(position: Vec3, planets: readonly Planet[]): { facts: Fact[]; isRough: boolean } {
  const planet = nearestPlanet(planets, position);
  const where = planet ? `${formatLength(altitudeOver(planet, position))} from ${planet.name}` : 'In space';
  return { facts: [['Position', where]], isRough: false };
}

/** The card that a click opens. `planets` are those that may be named. */
export async function cardFor(target: Target, planets: readonly Planet[]): Promise<HTMLElement> {
  const { text, part, seconds = 0, isUntimed, owner, mode } = target;
  const { facts, isRough } = target.planet ? await planetFacts(target) : spaceFacts(target.position, planets);
  const rows: Fact[] = [
    ['Time', part && (isUntimed ? 'Not in the video' : clock(seconds))],
    ['Player', owner],
    ['Travel', mode && MODES[mode]],
    ...facts,
  ];
  // A name that started with a part and a time would become a marker in the viewer's own maps.
  const when = isUntimed ? '' : `at ${clock(seconds).replaceAll(':', '.')} `;
  const name = text ?? (part ? `Route ${when}of ${part.name}` : 'Map point');
  return element(
    'div',
    { className: 'card' },
    text && element('h2', {}, text),
    part && (text ? span('part', titleOf(part)) : element('h2', {}, titleOf(part))),
    factList(rows),
    !isUntimed && watchLink(videoLink(part?.video, seconds), `Watch from ${clock(seconds)}`),
    gpsRow(name, positionOf(target)),
    isRough && span('note', 'Away from the routes, the height is rough.'),
  );
}
