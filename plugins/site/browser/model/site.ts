import type { PartEntry, SheetData, SiteIndex } from '../../common/data.js';
import { fontOf, loadImages } from '../marks.js';
import { load } from './load.js';

export interface Part extends PartEntry, SheetData {
  index: number;
}

/** Everything that the build wrote, but for tiles and heights. */
export interface Series extends Omit<SiteIndex, 'parts' | 'overall'> {
  parts: Part[];
  overall: SheetData;
}

/** The list has no address that changes with it, and a host may let browsers keep it. */
export const loadIndex = (): Promise<SiteIndex> => load(`data/index.js?${Date.now()}`);

/** Text on a canvas does not wait for its font. A font that fails leaves the browser's own. */
function loadFonts(sheets: SheetData[]): Promise<unknown> {
  const wanted = new Map<string, string>();
  for (const mark of sheets.flatMap(({ markSets }) => markSets.flat())) {
    if (mark.type === 'text') wanted.set(fontOf(mark, 12), (wanted.get(fontOf(mark, 12)) ?? '') + mark.text);
  }
  return Promise.allSettled([...wanted].map(([font, text]) => document.fonts.load(font, text)));
}

/** What `known` has already is not loaded again. */
export async function loadSeries(index: SiteIndex, known?: Series): Promise<Series> {
  const [overall, parts] = await Promise.all([
    load<SheetData>(index.overall),
    Promise.all(
      index.parts.map(async (entry, i) => ({
        ...(known?.parts.find(({ file }) => file === entry.file) ?? (await load<SheetData>(entry.file))),
        ...entry,
        index: i,
      })),
    ),
  ]);
  await Promise.all([
    loadFonts([overall, ...parts]),
    loadImages([overall, ...parts].flatMap(({ markSets }) => markSets.flat())),
  ]);
  return { ...index, parts, overall };
}

export const titleOf = ({ name, title }: { name: string; title?: string }): string =>
  title ? `${name} · ${title}` : name;

/** The tiles that may be shown. Sharp ground would tell where the hidden parts go. */
export const tilesUpTo = ({ overall, parts }: Series, limit: number): Set<string> =>
  new Set([overall, ...parts.slice(0, limit + 1)].flatMap(({ tiles }) => tiles));
