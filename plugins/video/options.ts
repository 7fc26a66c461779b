import type { ClipFormat, Context, Project, Sheet } from 'semap/plugin';

/** The options that both clips have. */
export interface ClipPluginOptions {
  fps: number;
  format: ClipFormat;
  sheets?: string[];
}

export const clipProperties = (fps: number, sheets: string) => ({
  fps: {
    description: 'Frames a second, such as 10, 30, 29.97 or 59.94.',
    type: 'number',
    minimum: 0.1,
    maximum: 240,
    default: fps,
  },
  format: {
    description: '`mov` and `png`, a folder of frames, need nothing installed. `mp4`, `prores` and `webm` need FFmpeg.',
    enum: ['mov', 'png', 'mp4', 'prores', 'webm'],
    default: 'mov',
  },
  sheets: {
    description: `The sheets that get the clip, such as [P03]. Left out: ${sheets}.`,
    type: 'array',
    items: { type: 'string' },
    minItems: 1,
  },
});

/** `p3` names the sheet P03, as on the command line. */
const standard = (name: string): string => name.toLowerCase().replace(/(?<!\d)0+(?=\d)/g, '');

/** `P03` picks that part on every planet, and `Mars/P03` on one. */
export function isChosen({ name, planet }: Sheet, sheets: readonly string[] | undefined): boolean {
  const names = [name, `${planet}/${name}`].map(standard);
  return !sheets || sheets.some((each) => names.includes(standard(each)));
}

/** Warns of the names under `sheets` that are neither a part nor one of `others`. */
export function checkSheetNames(
  output: string,
  sheets: readonly string[] | undefined,
  others: readonly string[],
  { world }: Project,
  { warn }: Context,
): void {
  if (!sheets) return;
  const parts = [...world.parts.map(({ name }) => name), ...world.elsewhere.map(({ part }) => part)];
  const known = new Set([...parts, ...others].map(standard));
  for (const name of sheets.filter((each) => !known.has(standard(each.replace(/^.*\//, '')))))
    warn(`There is no ${others.length ? 'sheet' : 'part'} "${name}", so it gets no ${output}.`);
}
