// Prints how long 5,000 different labels take to parse, measure, place and turn into marks. labels.mjs runs it.
import plain from '../plugins/markups/plain.js';
import { ANCHORS } from '../src/layout/labels/anchors.js';
import { createTextLayout } from '../src/layout/text-layout.js';
import { createContext } from '../src/storage/cache/recorder.js';

const COUNT = 5000;
const WORDS = ['Camp', 'Iron ridge', 'Lost a wheel', 'Ice lake', 'Drone attack', 'Refuel & repair', 'Wreck site'];
const [width, height] = process.argv.slice(2).map(Number);

let seed = 1;
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}
const pick = (list) => list[Math.floor(random() * list.length)];

const labels = Array.from({ length: COUNT }, (_, i) => {
  const text = `${pick(WORDS)} ${i}${pick(['', '', '', '  Day 9', '  Day 9 / Moved on'])}`;
  const anchor = i % 2 ? pick(Object.keys(ANCHORS)) : undefined;
  return {
    shape: { type: 'label', text, markup: 'plain', anchor, priority: i % 3 },
    at: { x: random() * width, y: random() * height },
  };
});
const route = Array.from({ length: 10_001 }, (_, i) => [
  (i / 10_000) * width,
  (0.5 + 0.45 * Math.sin(i / 300)) * height,
]);
const obstacles = [
  { type: 'path', lines: [route.flat()] },
  ...labels.map(({ at }) => ({ type: 'circle', ...at, radius: 3.5 })),
];

const context = createContext({ root: process.cwd(), scale: 1, declutter: true, fonts: [] });
const markup = plain({});
const textLayout = await createTextLayout({
  context,
  loadMarkup: async () => {},
  parse: (_, text) => markup.parse(text, context),
  transform: (tree) => tree,
});

const start = performance.now();
await textLayout.prepare(labels.map(({ shape }) => shape));
const { omitted } = textLayout.arrange({ width, height, labels, panels: [], obstacles });
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, drawn: COUNT - omitted, megabytes: process.resourceUsage().maxRSS / 1024 }));
