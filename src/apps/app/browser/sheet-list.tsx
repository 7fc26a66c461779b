import type { SheetView } from '../protocol.js';
import { fileAddress } from './api.js';
import { length } from './wording.js';

/** The part that a sheet shows, such as P03 for `Mars/P03`. */
export const partOf = ({ name }: SheetView): string | undefined => /(?:^|\/)(P\d{2,3}[a-z]?)$/.exec(name)?.[1];

/** What the player calls a sheet, and a second line that tells it from others. */
export function captionOf(sheet: SheetView): { title: string; detail: string } {
  const [name, planet] = sheet.name.split('/').reverse();
  const distance = sheet.distance > 0 && length(sheet.distance);
  const caption = (title: string, ...details: (string | false | undefined)[]) => ({
    title,
    detail: details.filter(Boolean).join(' · '),
  });
  if (name === 'space') return caption('Space', 'All planets');
  if (name === 'all') return planet ? caption(planet, 'Planet', distance) : caption('Main map', distance);
  return caption(sheet.title || name, planet, partOf(sheet) ? sheet.title && name : 'Chapter', distance);
}

interface Props {
  sheets: SheetView[];
  current?: SheetView;
  choose(name: string): void;
}

export const SheetList = ({ sheets, current, choose }: Props) => (
  <nav aria-label="Maps">
    {sheets.map((sheet) => {
      const { title, detail } = captionOf(sheet);
      return (
        <button
          key={sheet.name}
          type="button"
          class="sheet"
          aria-current={sheet === current}
          onClick={() => choose(sheet.name)}
        >
          <span class="thumbnail">
            {sheet.picture && <img src={fileAddress('previews', sheet.picture, sheet.version)} alt="" loading="lazy" />}
          </span>
          <span>
            <strong>{title}</strong>
            <small>{detail}</small>
          </span>
        </button>
      );
    })}
  </nav>
);
