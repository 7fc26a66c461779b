import type { SheetMap, TextMark } from 'semap/plugin';

const CHARACTERS = '0123456789.−/kmhsN';

/** Sets a short bold text whose middle is at (x, y). It knows only the characters that figures and their units need. */
export interface Lettering {
  width(text: string, size: number): number;
  centred(text: string, x: number, y: number, size: number, fill: string): TextMark;
}

/** Measures each character once. A readout changes in every frame, too often to go through the layout of labels. */
export async function loadLettering(map: SheetMap): Promise<Lettering> {
  let fonts: string[] = [];
  async function measure(text: string): Promise<number> {
    const at = { x: 0, y: 0, frame: 'center' } as const;
    const marks = await map.marks({ type: 'label', at, text, bold: true, haloWidth: 0, anchor: 'xx' });
    const runs = marks.filter((mark) => mark.type === 'text');
    fonts = runs[0]?.fonts ?? fonts;
    return runs.reduce((sum, { advance, size }) => sum + advance / size, 0);
  }
  const advances = new Map([[' ', (await measure('0 0')) - (await measure('00'))]]);
  for (const character of CHARACTERS) advances.set(character, await measure(character));
  const width = (text: string, size: number): number =>
    [...text].reduce((sum, character) => sum + (advances.get(character) ?? 0.6) * size, 0);
  return {
    width,
    centred(text, x, y, size, fill) {
      const advance = width(text, size);
      return { type: 'text', x: x - advance / 2, y: y + 0.36 * size, text, fonts, size, bold: true, advance, fill };
    },
  };
}

/** Such as `640 m` or `12.0 km`. The decimal always shows, so that a counter does not change its width. */
export const countedLength = (metres: number): string =>
  Math.round(metres) < 1000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(1)} km`;
