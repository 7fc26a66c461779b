import type { OptionChoice } from '../protocol.js';
import { words } from './wording.js';

/** What a player calls an option or a choice, where the project file's own word would not say it. */
const OPTION_NAMES: Record<string, string> = {
  pin: 'Position',
  sheets: 'On which maps',
  casing: 'White edge',
  ticks: 'Time marks',
  earlier: 'Earlier episodes',
  palette: 'Colours',
  fps: 'Frame rate',
  spoilers: 'Places, bases and players',
  grids: 'Bases and vehicles',
  maxWidth: 'Longest line',
  minDepth: 'Deeper than',
  maxDepth: 'Shallower than',
};

const CHOICE_NAMES: Record<string, string> = {
  true: 'Yes',
  false: 'No',
  overall: 'Main map only',
  parts: 'Episodes',
  prores: 'ProRes',
  webm: 'WebM',
  webp: 'WebP',
};

/** Options that only make sense with the manual open. They can still be set in the project file. */
const FOR_EXPERTS = [
  'unanchored',
  'haloWidth',
  'radius',
  'padding',
  'align',
  'maxHeight',
  'overflow',
  'edges',
  'split',
];

export const isForPlayers = ({ name, type }: OptionChoice): boolean => type !== 'names' && !FOR_EXPERTS.includes(name);

export const optionName = (name: string): string => OPTION_NAMES[name] ?? words(name);

export const choiceName = (choice: string): string =>
  CHOICE_NAMES[choice] ??
  (/^(mov|mp4|png|jpeg)$/.test(choice) ? choice.toUpperCase() : words(choice.replace('-', ' ')));

/** A description from a schema, with the words that the controls use in place of the project file's. */
export const hintOf = (description: string): string =>
  description
    .replace(/`([^`]*)`/g, (_, word) => `“${/^\w+$/.test(word) ? (OPTION_NAMES[word] ?? choiceName(word)) : word}”`)
    .replaceAll('Left out', 'If not set')
    .replace(/\bsheet(s?)\b/g, 'map$1');
