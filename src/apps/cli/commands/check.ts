import { basename, dirname, join } from 'node:path';
import type { ImageFile } from '../../../api/planet.js';
import { type CheckResult, check } from '../../../build/check.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { printJson } from '../json.js';
import { counted, printable, printWarnings, shortPath, styled } from '../print.js';

const pathOf = ({ path, entry }: ImageFile): string => (entry ? join(path, entry.name) : path);

function toJson({ config, planet, files, world, sheets, read, warnings }: CheckResult) {
  const checkpoint = read.find((path) => basename(path).toLowerCase() === 'sandbox.sbc');
  return {
    project: config.file,
    world: world.name,
    save: checkpoint && dirname(checkpoint),
    planet,
    mod: files.mod,
    definition: files.definition,
    heights: Object.values(files.heights).map(pathOf),
    materials: Object.values(files.materials).map(pathOf),
    markers: world.markers.length,
    places: world.places.length,
    sheets: sheets.map(({ name }) => name),
    out: config.out,
    warnings,
  };
}

/** Each folder once, with its files below it. */
function byFolder(paths: string[]): string[] {
  return [...new Set(paths.map(dirname))].flatMap((folder) => {
    const names = paths.filter((path) => dirname(path) === folder).map((path) => basename(path));
    return [shortPath(folder), `  ${names.join(', ')}`];
  });
}

function toText(found: ReturnType<typeof toJson>): string {
  const { planet } = found;
  const sea = planet.seaRadius === undefined ? '' : `, sea level at a radius of ${Math.round(planet.seaRadius)} m`;
  const rows: Record<string, (string | undefined)[]> = {
    Project: [found.project && shortPath(found.project)],
    World: [found.world, found.save && shortPath(found.save)],
    Planet: [`${planet.generator} (id ${planet.id}), ${(planet.radius / 500).toFixed(1)} km across${sea}`],
    Mod: [found.mod],
    Definition: [found.definition && shortPath(found.definition)],
    Heights: byFolder(found.heights),
    Materials: byFolder(found.materials),
    Points: [`${counted(found.markers, 'marker')}, ${counted(found.places, 'place')}`],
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
  const found = toJson(await check(options, await loadBuiltIns()));
  if (json) printJson(found);
  else {
    console.log(printable(toText(found)));
    printWarnings(found.warnings);
    console.log(styled('green', 'Ready for "semap build".'));
  }
  return 0;
}
