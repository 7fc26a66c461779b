import { createRequire } from 'node:module';
import { builtIns } from '../../plugins/index.js';
import { createTextLayout } from '../../src/layout/text-layout.js';
import { createContext } from '../../src/storage/cache/recorder.js';

/** A font with Hebrew and Arabic, which the bundled ones lack. */
export const dejaVu = (name = 'DejaVuSans') =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

export function contextWith(config = {}) {
  const markup = { gps: 'plain', notes: 'markdown', colors: {} };
  return createContext({
    root: process.cwd(),
    scale: 1,
    declutter: true,
    fonts: [],
    vars: {},
    notes: [],
    markup,
    ...config,
  });
}

export const partSheet = (more = {}) => ({ name: 'P01', kind: 'part', parts: [{ name: 'P01' }], markers: [], ...more });

/** Letters a page as the engine would. Each label's `at` is in the page's pixels. */
export async function letter(
  shapes,
  { width = 512, height = 512, obstacles = [], sheet = partSheet(), ...config } = {},
) {
  const context = contextWith(config);
  const markups = new Map();
  const textLayout = await createTextLayout({
    context,
    sheet,
    loadMarkup: async (name) => void markups.set(name, (await builtIns.markup[name]()).default({})),
    parse: (name, text) => markups.get(name).parse(text, context),
    transform: (tree) => tree,
  });
  const all = shapes.map((shape) => ({ type: 'label', ...shape }));
  await textLayout.prepare(all);
  const labels = all.filter(({ type }) => type === 'label').map((shape) => ({ shape, at: shape.at }));
  const result = textLayout.arrange({
    width,
    height,
    obstacles,
    labels,
    panels: all.filter(({ type }) => type === 'panel'),
  });
  return { ...result, boxes: result.labels.map((label) => label?.box), warnings: [...context.warnings] };
}

/** One label with its top left corner at (100, 100). */
export async function setText(block, config = {}) {
  const { labels, warnings } = await letter(
    [{ at: { x: 100, y: 100 }, anchor: 'v>', gap: 0, leader: false, ...block }],
    config,
  );
  return { ...labels[0], runs: letters(labels[0].marks), warnings };
}

/** Text marks without their halos. */
export const letters = (marks) => marks.filter((mark) => mark.type === 'text' && mark.fill);

export function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
