import { describe, expect, test } from 'vitest';
import annotations from '../../../plugins/annotations/index.js';
import { matchesAny } from '../../../plugins/annotations/name-filter.js';
import places from '../../../plugins/annotations/places.js';
import { GLOBE, PLAYER } from '../../support/world.js';
import { firstMap, ring } from '../crop/first-map.js';

const [ADA, BOB] = ['Ada', 'Bob'].map((name, id) => ({ id: String(id), name, isPlayer: true }));
const POD = 'Respawn Pod - 123456789012345678';
const ENTRIES = [
  { name: 'Ice lake', owner: ADA },
  { name: 'Iron', owner: BOB, sharedWith: [ADA] },
  { name: 'Hideout', owner: BOB },
  { name: POD, owner: ADA, madeByGame: true },
].map((entry, i) => ({ ...entry, position: [i, 0, 0], description: '' }));

describe('the filter', () => {
  const draw = (options, warn = expect.unreachable) =>
    places(options).draw({ kind: 'overall', markers: [], places: ENTRIES }, { warn, planet: GLOBE });
  const names = (shapes) => shapes.filter(({ type }) => type === 'label').map(({ text }) => text);

  test.each([
    [{}, ['Ice lake', 'Iron', 'Hideout']],
    [{ show: 'all' }, ['Ice lake', 'Iron', 'Hideout', 'Respawn Pod']],
    [{ exclude: ['ice*'] }, ['Iron', 'Hideout']],
    [{ include: 'I*', exclude: 'Ir?n' }, ['Ice lake']],
    [{ exclude: 'Ice*, Iron' }, ['Hideout']],
    [{ owners: ['ada'] }, ['Ice lake', 'Iron']],
    [{ show: 'all', include: 'Respawn Pod' }, ['Respawn Pod']],
  ])('%j, on a planet and in space', (options, expected) => {
    expect(names(draw(options))).toEqual(expected);
    expect(names(places(options).drawSystem({ system: { places: ENTRIES } }))).toEqual(expected);
  });

  test('what the game made never frames a map or gets an arrow', () => {
    const shapes = draw({ show: 'all', include: 'Respawn*' });
    expect(shapes).toMatchObject([1, 2].map(() => ({ frames: false, landmark: { pointTo: false } })));
  });

  test('warns when a mistyped name hides everything', () => {
    const warnings = [];
    draw({ owners: 'Adda' }, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringContaining('"owners"')]);
  });

  test('takes every letter but * and ? as itself, and many stars are quick', () => {
    expect(['[A] (x).+', 'A x'].map(matchesAny('[a] (?).+'))).toEqual([true, false]);
    expect(matchesAny(`${'*a'.repeat(40)}b`)('a'.repeat(300))).toBe(false);
  });
});

test('of 600 places in a crowd, the important keep their names and all are listed', async () => {
  const crowd = [1, 2, 3, 4, 5, 6].flatMap((i) => ring(`Iron ${i}`, 100, [0, 0], i));
  const home = { name: 'Home', at: [0, 0], description: 'Bring ice', color: '#ff0000', owner: PLAYER };
  const config = { layers: ['places'], outputs: ['data', { pois: { places: true } }] };
  const { data, words, text, result } = await firstMap({ points: [...crowd, home] }, config);
  expect(words).toContain('Home');
  expect(words.length).toBeLessThan(100);
  expect(result.warnings).toEqual([]);
  expect(data.markers).toHaveLength(601);
  const lines = text('POIs.txt').split('\n');
  expect(lines.filter((line) => line.startsWith('['))).toHaveLength(601);
  expect(lines).toContainEqual(expect.stringMatching(/^\[Home\] 0.00°[NS] 0.00°[EW]: Bring ice$/));
});

test('the system sheet lists what is aloft and in space, and titles name where they are', async () => {
  const deep = GLOBE.centre.map((value) => value + 900_000);
  const points = [
    ...ring('Home', 3, [0, 0]),
    { name: 'Sky', at: [0, 90, 50_000] },
    { name: 'Rock', position: deep },
    { name: 'Hidden rock', position: deep },
  ];
  const layers = [{ places: { exclude: 'Hidden*' } }, 'title', 'legend'];
  const config = { title: 'Mine', planets: 'visited', layers, outputs: ['data', 'svg', { pois: { places: true } }] };
  const { data, text } = await firstMap({ points }, config, ['all', 'space']);
  expect(data.markers.map(({ name }) => name)).toEqual(['Home 0', 'Home 1', 'Home 2']);
  expect(JSON.parse(text('space/map.json')).markers.map(({ name }) => name)).toEqual(['Rock', 'Sky']);
  expect(text('space/POIs.txt')).toContain(`[Rock] ${deep.join(', ')}\n`);
  expect(text('tilemap.svg')).toMatch(/>Mine<.*>EarthLike</s);
  expect(text('space/tilemap.svg')).toMatch(/>Mine<.*>Space<.*>Place</s);
});

test('a label in space has a dot, unless its marker asks for none', () => {
  const marker = (flag) => ({
    name: 'P01.00.00.00',
    description: 'Pirates',
    flags: [flag],
    owner: ADA,
    position: [1, 2, 3],
  });
  const types = (flag) =>
    annotations({})
      .drawSystem({ system: { parts: [], markers: [marker(flag)] } }, { config: { markup: { gps: 'plain' } } })
      .map(({ type }) => type);
  expect([types('waypoint'), types('label')]).toEqual([['circle', 'label'], ['label']]);
});
