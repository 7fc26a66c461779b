import { listTracks, type TrackList } from '../../../build/collect/list.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { printJson } from '../json.js';
import { counted, printable, printWarnings, shortPath } from '../print.js';

const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

const duration = (seconds: number): string =>
  `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;

function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '))
    .map((row) => row.trimEnd());
}

function toText({ folder, added, sittings, recordings }: TrackList): string {
  const collected = `Collected ${counted(added, 'new row')} into ${shortPath(folder)}`;
  if (sittings.length === 0) return `${collected}\nThere is no track yet. It begins when you next save the game.`;
  const rows = sittings.map((sitting) => [
    sitting.start.slice(0, 19).replace('T', ' '),
    duration(sitting.seconds),
    sitting.owners.join(', '),
    sitting.parts.join(', ') || 'none',
    sitting.recordings.join(', '),
  ]);
  const header = ['Sitting', 'Length', 'Players', 'Part', recordings.length ? 'Recordings' : ''];
  const loose = sittings.findIndex(({ parts }) => parts.length === 0);
  const advice = [
    'A sitting with no part is drawn faintly on the overall map. To give it one, name it in the project file:',
    'recordings:',
    `  P${two(Math.max(0, ...recordings.map(({ part }) => Number.parseInt(part.slice(1), 10))) + 1)}: ${rows[loose]?.[0]}`,
  ];
  return [collected, '', ...table([header, ...rows]), ...(loose < 0 ? [] : ['', ...advice])].join('\n');
}

export async function run(args: string[]): Promise<number> {
  const { values } = await parseArguments('tracks', args, { ...PROJECT_OPTIONS, json: { type: 'boolean' } });
  const { json, ...options } = values;
  const list = await listTracks(options, await loadBuiltIns());
  if (json) printJson(list);
  else {
    console.log(printable(toText(list)));
    printWarnings(list.warnings);
  }
  return 0;
}
