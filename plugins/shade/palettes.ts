import { type Config, ConfigError, type Planet } from 'semap/plugin';
import { groundKind } from './materials.js';

export interface Palette {
  /** From the lowest land to the highest. */
  land: string[];
  /** From the shore to the deepest water. */
  sea: string[];
  shore: string;
  ice: string;
  lava: string;
  /** Contour lines, from low to high. */
  ink: string[];
}

const LIQUIDS = {
  sea: ['#c4e3ee', '#9fcde4', '#7db3d6', '#5f97c4'],
  shore: '#3f7fae',
  ice: '#d5edf6',
  lava: '#f0622a',
};

export const PALETTES = {
  earth: {
    ...LIQUIDS,
    land: ['#9fc493', '#b4d09c', '#cfdca8', '#e6e2b4', '#e6d0a3', '#d4b896', '#cdbfb2', '#f6f5f3'],
    ink: ['#7a5a34'],
  },
  mars: {
    ...LIQUIDS,
    land: ['#b9785c', '#cb8d68', '#dba47a', '#e7bb90', '#eed0ab', '#f6e6cf'],
    ice: '#eef1f4',
    ink: ['#6d3320'],
  },
  moon: { ...LIQUIDS, land: ['#8f939c', '#a6a9af', '#bdbebf', '#d2d1cd', '#e5e3dc', '#f5f3ec'], ink: ['#45464d'] },
  ice: {
    ...LIQUIDS,
    land: ['#93b4cd', '#accadc', '#c5dce7', '#dbe9ef', '#edf3f5', '#fbfcfc'],
    ice: '#c3e4f2',
    ink: ['#3c6585'],
  },
  desert: { ...LIQUIDS, land: ['#f0e2b8', '#e9d09d', '#deb887', '#cfa07b', '#c4957c', '#e6d6c6'], ink: ['#7b4d28'] },
  amber: {
    ...LIQUIDS,
    land: ['#b98f55', '#cca25f', '#dcb672', '#e7ca90', '#efddb4', '#f7efdb'],
    ice: '#cdeee2',
    ink: ['#664117'],
  },
  stone: { ...LIQUIDS, land: ['#bfb3a2', '#cbbba4', '#d8c8ae', '#e0d5c1', '#e9e3d8', '#f6f4f0'], ink: ['#5c4d3d'] },
  alien: {
    ...LIQUIDS,
    land: ['#86b8ac', '#a9c7a6', '#d3d0a0', '#dfb89e', '#c9a0b3', '#b8a5cc', '#efe9f5'],
    ice: '#cdeee2',
    ink: ['#563a63'],
  },
  volcanic: { ...LIQUIDS, land: ['#b9806a', '#98827c', '#9b9492', '#b3adaa', '#cdc8c3', '#e9e5df'], ink: ['#3b2b28'] },
  grey: {
    land: ['#d2d2d2', '#fafafa'],
    sea: ['#bdbdbd', '#8f8f8f'],
    shore: '#555555',
    ice: '#ffffff',
    lava: '#5c5c5c',
    ink: ['#4a4a4a'],
  },
  classic: {
    land: ['#5cd490', '#6ad688', '#98c882', '#c2b783', '#d2b48c'],
    sea: ['#4c7dff', '#2a52d6'],
    shore: '#2a52d6',
    ice: '#00ffff',
    lava: '#ff4000',
    ink: ['#1c9430', '#1c9430', '#8a6a1c', '#96601c', '#a8481c', '#bc301a', '#d01818'],
  },
} satisfies Record<string, Palette>;

type Name = keyof typeof PALETTES;

/** How much of ice's own colour shows, from 0 to 1. Where nearly all is ice, it must not hide the heights. */
export const iceOpacity = (palette: Palette): number => (palette === PALETTES.ice ? 0.35 : 1);

/** A name votes for the palette of the first pattern that it matches. Plain rock is on every planet, and counts for less. */
const CLUES: [pattern: RegExp, palette: Name, weight: number][] = [
  [/alien/i, 'alien', 2],
  [/mars/i, 'mars', 2],
  [/lava|magma|basalt|volcan|obsidian/i, 'volcanic', 2],
  [/grass|wood|forest|moss|earth|jungle/i, 'earth', 3],
  [/snow|triton(?!stone)|europa|frost/i, 'ice', 1],
  [/sand|desert|dust|cracked|pertam|dune/i, 'desert', 1],
  [/moon|regolith|luna/i, 'moon', 1.5],
  [/rock|stone|gravel/i, 'moon', 0.2],
];

/** How much a planet's own name counts, beside materials whose shares add up to 1. */
const NAME_SHARE = 0.02;

function suitedTo(planet: Planet): Name {
  const votes = new Map<Name, number>([['stone', 0.001]]);
  const vote = (palette: Name, amount: number): void => void votes.set(palette, (votes.get(palette) ?? 0) + amount);
  const materials = Object.entries(planet.survey().materials);
  for (const [name, share] of [...materials, [planet.generator, NAME_SHARE] as const]) {
    const kind = groundKind(name, planet.surface);
    const clue = CLUES.find(([pattern]) => pattern.test(name));
    if (kind === 'ice') vote('ice', share);
    else if (kind === 'lava') vote('volcanic', share * 2);
    else if (clue && !kind) vote(clue[1], share * clue[2]);
  }
  // Green stands for plants, which only a planet's materials can show.
  if (!materials.length) votes.delete('earth');
  const [winner] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  // The game builds Titan from the rocks of Mars, under an orange haze.
  return winner === 'mars' && /titan/i.test(planet.generator) ? 'amber' : winner;
}

/** Every tile asks, so the answer is kept. */
const suited = new WeakMap<Planet, Name>();

/** With a list of stops, the automatic palette still gives the colours of water, ice and contour lines. */
export function choosePalette(choice: Config['palette'], planet: Planet): Palette {
  if (choice === 'auto' || typeof choice !== 'string') {
    if (!suited.has(planet)) suited.set(planet, suitedTo(planet));
    return PALETTES[suited.get(planet) as Name];
  }
  if (Object.hasOwn(PALETTES, choice)) return PALETTES[choice as Name];
  throw new ConfigError(
    `There is no palette "${choice}". Use auto, ${Object.keys(PALETTES).join(', ')}, or a list of stops.`,
  );
}
