import { definePlugin, type Stats } from 'semap/plugin';

const kilometres = (metres: number): string => `${(metres / 1000).toFixed(2)}km`;

/** The four lines of `Stats.txt`, each with its line end. */
export function statsText(stats: Stats): string {
  return [
    `Distance travelled: ${kilometres(stats.distance)}\n`,
    `Distance over ground: ${kilometres(stats.groundDistance)}\n`,
    `Elevation change: ${kilometres(stats.elevationChange)}\n`,
    `Distance flying: ${kilometres(stats.flightDistance)}\n`,
  ].join('');
}

export default definePlugin(
  () => ({ name: 'stats', emit: ({ sheet }) => [{ path: 'Stats.txt', content: statsText(sheet.stats) }] }),
  { description: 'Writes Stats.txt: the distances of the sheet.', type: 'object', additionalProperties: false },
);
