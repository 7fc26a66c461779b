/// <reference types="semap/virtual" />
import all, { type MapSheet, sheets } from 'virtual:semap';
import type { Plugin as RollupPlugin } from 'rollup';
import * as semap from 'semap';
import forRollup from 'semap/rollup';
import forVite from 'semap/vite';
import type { Plugin as VitePlugin } from 'vite';

export const bundlers: [VitePlugin, RollupPlugin] = [forVite(), forRollup({ workers: 0 })];
export const listed: MapSheet[] = all;
export const shown: (string | number | undefined)[] = sheets.flatMap(({ name, title, url, files, stats }) => [
  name,
  title,
  url,
  files.a,
  stats.distance,
]);

const config: semap.Config = await semap.loadConfig({
  cwd: '.',
  config: 'semap.yaml',
  save: 'a',
  content: 'b',
  workshop: 'c',
});
const result: semap.BuildResult = await semap.build({
  config: { ...config, scale: 2, layers: [{ name: 'shade', options: {} }] },
  extraOutputs: ['site'],
  sheets: ['P01'],
  force: true,
  workers: 0,
  signal: AbortSignal.abort(),
  onProgress: ({ stage, sheet, done, total }) => console.log(stage.length, sheet?.length, done / total),
});
export const files: string[] = [
  result.out,
  ...result.files,
  ...result.warnings,
  ...result.sheets.flatMap((sheet) => sheet.files),
];
const watcher: semap.Watcher = semap.watch({
  onBuild: ({ tilesPainted }, time) => console.log(tilesPainted / time),
  onError: (error) => error.message,
});
export const closing: Promise<void>[] = [watcher.close(), watcher.closed];
export const errors: Error[] = [new semap.SemapError('a'), new semap.ConfigError('b')];

const up: semap.Vec3 = semap.fromCube(semap.toCube([0, 1, 0]));
export const curve: semap.Vec3 = semap.smoothCurve(undefined, up, up, up)(0.5);
export const seconds: number | undefined = semap.parseMarkerName('P01.00.00.01')?.seconds;
const image: semap.ImageFile = { path: 'a.png' };
const heights: Record<semap.Face, semap.ImageFile> = {
  up: image,
  down: image,
  left: image,
  right: image,
  front: image,
  back: image,
};

export const plugin: semap.PluginFactory<{ color: string }> = semap.definePlugin<{ color: string }>(
  ({ color }) => ({
    name: 'typed',
    async setup(context) {
      const text: string = await context.memo('key', (inner) => inner.readText('a'));
      const bytes: Uint8Array[] = [context.readFile('a'), ...context.readChunks('a')];
      context.warn(
        `${text} ${bytes.length} ${context.env('A')?.length} ${context.list('.')[0].name} ${context.kind('a') === 'file'}`,
      );
    },
    load: () => ({
      name: 'World',
      planets: [
        {
          id: '1',
          generator: 'A',
          centre: up,
          radius: 2,
          minRadius: 1,
          maxRadius: 3,
          open: () => ({ heights, materials: {}, surface: { rules: {}, ores: [] } }),
        },
      ],
      points: [
        { name: 'A', position: up },
        {
          name: 'B',
          position: up,
          description: '',
          color,
          markup: 'plain',
          owner: { id: '1', name: 'A', isPlayer: true },
        },
      ],
      grids: [{ name: 'A', position: up, isStatic: true }],
      parts: [{ name: 'P01' }],
      data: { a: [1] },
    }),
    transform: (world, { planet }) => ({
      ...world,
      markers: world.markers.filter(
        ({ position, flags }) => planet.heightAt(position) > planet.datum && flags.includes('base'),
      ),
    }),
    project: ({ faceSize }) => ({
      width: faceSize,
      height: faceSize,
      forward: (direction) => ({ x: semap.toCoordinates(direction).longitude, y: 0 }),
      inverse: ({ x, y }) => semap.toDirection({ latitude: y, longitude: x }),
    }),
    draw: (sheet, context) =>
      sheet.markers.flatMap(({ position: at, elevation }): semap.Shape[] => [
        { type: 'line', points: [at, { x: 0, y: 0 }, { x: 0, y: 0, frame: 'top' }], stroke: color },
        { type: 'polygon', points: [at], fill: color },
        { type: 'circle', at, radius: sheet.stats.distance },
        { type: 'symbol', at, symbol: 'star', size: 1 },
        { type: 'image', at, src: 'a.png', width: 1, height: 1 },
        { type: 'swatch', legend: semap.formatLength(elevation, 'long') },
        {
          type: 'label',
          at,
          text: semap.fillTemplate('{a}', sheet, context, { part: 'P01', values: { a: 1 } }),
          anchor: '->',
        },
      ]),
    crop: ({ map, bounds }) => ({ window: bounds(2) ?? map }),
    paint(tile) {
      const slopes: Float32Array = tile.slopes;
      tile.blend(0, [1, 2, 3], tile.cover((material) => material.length > 0)[0] * slopes[0]);
    },
    trace: (tile) => [{ type: 'line', points: [tile.toMap(0, 0)] }],
    decorate: (frame) =>
      frame.furnished
        ? [
            {
              type: 'panel',
              pin: 'top',
              content: { type: 'row', children: [{ type: 'text', text: 'a' }, { type: 'space' }] },
            },
          ]
        : [],
    parse: (value) => ({ type: 'root', children: [{ type: 'text', value }, { type: 'break' }, { type: 'rule' }] }),
    transformText: (tree) => (tree.type === 'root' ? { ...tree, children: tree.children.toReversed() } : undefined),
    emit: async (map) => [
      { path: 'a.png', content: (await map.reframe({ zoom: 2 })).picture({ format: 'png' }), meta: 1 },
      { path: 'b.png', content: await map.picture().encode() },
    ],
    emitProject: ({ sheets }) => [{ path: 'a.txt', content: sheets.map(({ sheet }) => sheet.name).join() }],
  }),
  { type: 'object' },
);
