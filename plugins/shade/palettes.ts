import { type Config, ConfigError, type Planet } from 'semap/plugin';

export interface Palette {
  /** From the lowest land to the highest. */
  land: string[];
  /** From the shore to the deepest water. */
  sea: string[];
  shore: string;
  ice: string;
  /** Contour lines, from low to high. */
  ink: string[];
}

const WATER = { sea: ['#c4e3ee', '#9fcde4', '#7db3d6', '#5f97c4'], shore: '#3f7fae', ice: '#d5edf6' };

export const PALETTES = {
  earth: {
    ...WATER,
    land: ['#9fc493', '#b4d09c', '#cfdca8', '#e6e2b4', '#e6d0a3', '#d4b896', '#cdbfb2', '#f6f5f3'],
    ink: ['#7a5a34'],
  },
  mars: {
    ...WATER,
    land: ['#b9785c', '#cb8d68', '#dba47a', '#e7bb90', '#eed0ab', '#f6e6cf'],
    ice: '#eef1f4',
    ink: ['#6d3320'],
  },
  moon: { ...WATER, land: ['#8f939c', '#a6a9af', '#bdbebf', '#d2d1cd', '#e5e3dc', '#f5f3ec'], ink: ['#45464d'] },
  ice: {
    ...WATER,
    land: ['#93b4cd', '#accadc', '#c5dce7', '#dbe9ef', '#edf3f5', '#fbfcfc'],
    ice: '#c3e4f2',
    ink: ['#3c6585'],
  },
  desert: { ...WATER, land: ['#f0e2b8', '#e9d09d', '#deb887', '#cfa07b', '#c4957c', '#e6d6c6'], ink: ['#7b4d28'] },
  alien: {
    ...WATER,
    land: ['#86b8ac', '#a9c7a6', '#d3d0a0', '#dfb89e', '#c9a0b3', '#b8a5cc', '#efe9f5'],
    ice: '#cdeee2',
    ink: ['#563a63'],
  },
  volcanic: { ...WATER, land: ['#b9806a', '#98827c', '#9b9492', '#b3adaa', '#cdc8c3', '#e9e5df'], ink: ['#3b2b28'] },
  grey: {
    land: ['#d2d2d2', '#fafafa'],
    sea: ['#bdbdbd', '#8f8f8f'],
    shore: '#555555',
    ice: '#ffffff',
    ink: ['#4a4a4a'],
  },
  classic: {
    land: ['#5cd490', '#6ad688', '#98c882', '#c2b783', '#d2b48c'],
    sea: ['#4c7dff', '#2a52d6'],
    shore: '#2a52d6',
    ice: '#00ffff',
    ink: ['#1c9430', '#1c9430', '#8a6a1c', '#96601c', '#a8481c', '#bc301a', '#d01818'],
  },
} satisfies Record<string, Palette>;

type Name = keyof typeof PALETTES;

/** Such as Ice_03, TritonIce and ice; not Pumice. */
export const isIce = (material: string): boolean => /Ice|ICE|(?<![a-zA-Z])ice/.test(material);

/** The first that matches a material's name gets its vote. Plain rock and soil are on every planet, and count for less. */
const CLUES: [test: (name: string) => boolean, palette: Name, weight: number][] = [
  [(name) => /alien/i.test(name), 'alien', 2],
  [(name) => /mars/i.test(name), 'mars', 2],
  [(name) => /lava|magma|basalt|volcan|obsidian/i.test(name), 'volcanic', 2],
  [(name) => /grass|wood|forest|moss|earth|jungle/i.test(name), 'earth', 3],
  [(name) => isIce(name) || /snow|triton|europa|frost/i.test(name), 'ice', 1],
  [(name) => /sand|desert|dust|cracked|pertam|dune/i.test(name), 'desert', 1],
  [(name) => /moon|regolith|luna/i.test(name), 'moon', 1.5],
  [(name) => /rock|stone|gravel/i.test(name), 'moon', 0.2],
];

function suitedTo(planet: Planet): Name {
  const votes = new Map<Name, number>([['earth', 0.001]]);
  // The generator's name decides only where the materials say nothing.
  for (const [name, share] of [...Object.entries(planet.survey().materials), [planet.generator, 0.02] as const]) {
    const clue = CLUES.find(([test]) => test(name));
    if (clue) votes.set(clue[1], (votes.get(clue[1]) ?? 0) + share * clue[2]);
  }
  return [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** For custom stops, this supplies the water and the ink. */
export function choosePalette(choice: Config['palette'], planet: Planet): Palette {
  if (choice === 'auto' || typeof choice !== 'string') return PALETTES[suitedTo(planet)];
  if (Object.hasOwn(PALETTES, choice)) return PALETTES[choice as Name];
  throw new ConfigError(
    `There is no palette "${choice}". Use auto, ${Object.keys(PALETTES).join(', ')}, or a list of stops.`,
  );
}
