import { videoLink } from '../../common/video-link.js';
import { clock, degrees, gpsString, metres } from '../../common/wording.js';
import type { Pick } from '../flat/pick.js';
import { type Ground, groundAt } from '../model/heights.js';
import { type Series, titleOf } from '../model/site.js';
import { element, span } from './dom.js';

/** Metres. A route this far from the ground is in the air or in a tunnel, and both heights are worth telling. */
const APART = 15;

export function watchLink(href: string | undefined, text: string): HTMLAnchorElement | undefined {
  return href
    ? element('a', { className: 'watch', href, target: '_blank', rel: 'noopener noreferrer' }, text)
    : undefined;
}

function gpsRow(name: string, { position }: Ground): HTMLElement {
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

/** What a click tells. */
export async function cardFor({ at, text, part, seconds = 0, elevation }: Pick, series: Series): Promise<HTMLElement> {
  const ground = await groundAt(series, at).catch(() => undefined);
  const fact = (name: string, value: string) => [element('dt', {}, name), element('dd', {}, value)];
  const groundText = ground && `${ground.exact ? '' : 'about '}${metres(ground.elevation)}`;
  const isApart = ground?.exact && elevation !== undefined && Math.abs(elevation - ground.elevation) > APART;
  const facts = [
    ...(part ? fact('Time', clock(seconds)) : []),
    ...fact('Elevation', elevation === undefined ? (groundText ?? 'unknown') : metres(elevation)),
    ...(isApart ? fact('Ground', groundText ?? '') : []),
    ...fact('Position', degrees(at)),
  ];
  // A name that started with a part and a time would become a marker in the viewer's own maps.
  const name = text ?? (part ? `Route at ${clock(seconds).replaceAll(':', '.')} of ${part.name}` : 'Map point');
  return element(
    'div',
    { className: 'card' },
    text && element('h2', {}, text),
    part && (text ? span('part', titleOf(part)) : element('h2', {}, titleOf(part))),
    element('dl', {}, ...facts),
    watchLink(videoLink(part?.video, seconds), `Watch from ${clock(seconds)}`),
    ground && gpsRow(name, ground),
    ground?.exact === false && span('note', 'Away from the routes, the height is rough.'),
  );
}
