import { basename, dirname, join } from 'node:path';
import { type NotesSummary, summariseNotes } from '../../../../plugins/notes/summary.js';
import type { Vec3 } from '../../../api/geometry.js';
import type { ImageFile, PlanetEntity } from '../../../api/planet.js';
import type { SystemMarker, SystemPlace } from '../../../api/world.js';
import { type CheckResult, check } from '../../../build/check.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { printJson } from '../json.js';
import { counted, printable, printWarnings, shortPath, styled } from '../print.js';

const pathOf = ({ path, entry }: ImageFile): string => (entry ? join(path, entry.name) : path);

function toJson({ config, name, planets, system, sheets, read, warnings }: CheckResult, notes: NotesSummary[]) {
  const { planet, files } = planets.at(0) ?? {};
  const everywhere = [...planets.map(({ world }) => world), ...(system ? [system] : [])];
  // A place aloft is in its planet's world and in the system.
  const count = (points: { position: Vec3 }[]): number => new Set(points.map(({ position }) => position)).size;
  const markers = everywhere.flatMap((where): readonly SystemMarker[] => where.markers);
  const checkpoint = read.find((path) => basename(path).toLowerCase() === 'sandbox.sbc');
  return {
    project: config.file,
    world: name,
    save: checkpoint && dirname(checkpoint),
    planet,
    mod: files?.mod,
    definition: files?.definition,
    heights: Object.values(files?.heights ?? {}).map(pathOf),
    materials: Object.values(files?.materials ?? {}).map(pathOf),
    planets: planets.map((one) => one.planet),
    markers: count(markers.filter(({ track }) => !track)),
    trackPoints: count(markers.filter(({ track }) => track)),
    places: count(everywhere.flatMap((where): readonly SystemPlace[] => where.places)),
    notes,
    sheets,
    out: config.out,
    warnings,
  };
}

/** Lists paths as a line for each folder, with the names of its files on the next line. */
function byFolder(paths: string[]): string[] {
  return [...new Set(paths.map(dirname))].flatMap((folder) => {
    const names = paths.filter((path) => dirname(path) === folder).map((path) => basename(path));
    return [shortPath(folder), `  ${names.join(', ')}`];
  });
}

function planetLine(planet: PlanetEntity): string {
  const sea = planet.seaRadius === undefined ? '' : `, sea level at a radius of ${Math.round(planet.seaRadius)} m`;
  return `${planet.generator} (id ${planet.id}), ${(planet.radius / 500).toFixed(1)} km across${sea}`;
}

function notesLine({ file, titles, labels, videos, gps }: NotesSummary): string {
  if (titles + labels + videos + gps === 0)
    return `${file}: nothing. A title is written like "## P01 Landfall", and a label like "- P01.00.04.00 Camp"`;
  const counts = [counted(titles, 'title'), counted(labels, 'label'), counted(videos, 'video')];
  return `${file}: ${counts.join(', ')}, ${gps} GPS ${gps === 1 ? 'entry' : 'entries'}`;
}

function notesOf({ config, planets, system }: CheckResult): Promise<NotesSummary[]> {
  const parts = [...planets.flatMap(({ world }) => world.parts), ...(system?.parts ?? [])];
  return summariseNotes(createContext({ ...config, cache: undefined }), new Set(parts.map(({ name }) => name)));
}

function toText(found: ReturnType<typeof toJson>): string {
  const rows: Record<string, (string | undefined)[]> = {
    Project: [found.project && shortPath(found.project)],
    World: [found.world, found.save && shortPath(found.save)],
    Planet: found.planets.map(planetLine),
    Mod: [found.mod],
    Definition: [found.definition && shortPath(found.definition)],
    Heights: byFolder(found.heights),
    Materials: byFolder(found.materials),
    Points: [
      `${counted(found.markers, 'marker')}, ${counted(found.places, 'place')}`,
      found.trackPoints ? `${counted(found.trackPoints, 'point')} of recorded tracks` : undefined,
    ],
    Notes: found.notes.map(notesLine),
    Sheets: [found.sheets.join(', ')],
    Output: [shortPath(found.out)],
  };
  const indent = ' '.repeat(12);
  return Object.entries(rows)
    .map(([label, lines]) => label.padEnd(indent.length) + (lines.filter(Boolean).join(`\n${indent}`) || 'none'))
    .join('\n');
}

export async function run(args: string[]): Promise<number> {
  const { values } = await parseArguments('check', args, { ...PROJECT_OPTIONS, json: { type: 'boolean' } });
  const { json, ...options } = values;
  const result = await check(options, await loadBuiltIns());
  const found = toJson(result, await notesOf(result));
  if (json) printJson(found);
  else {
    console.log(printable(toText(found)));
    printWarnings(found.warnings);
    console.log(styled('green', 'Ready for "semap build".'));
  }
  return 0;
}
