import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as semap from 'semap';

const { build, watch, loadConfig, SemapError, ConfigError } = semap;
const require = createRequire(import.meta.url);
const failure = (promise) =>
  promise.then(
    () => 'none',
    (error) => ({ isSemapError: error instanceof SemapError, isConfigError: error instanceof ConfigError }),
  );

const progress = [];
const config = await loadConfig();
const built = await build({
  config: { ...config, hookTimeout: 90 },
  workers: 0,
  force: true,
  onProgress: (event) => progress.push(event),
});
const chosen = await build({
  config: 'semap.yaml',
  cwd: process.cwd(),
  save: '../world/Save',
  content: '../world/Content',
  workshop: '../world/Workshop',
  extraOutputs: ['pois'],
  sheets: ['P01'],
  workers: 0,
  signal: new AbortController().signal,
});
for (const format of ['jpeg', 'webp'])
  await build({ config: { ...config, format, out: `${config.out}/${format}` }, sheets: ['all'], workers: 0 });

const withPlugins = await build({ config: 'with-plugins.yaml', sheets: ['all'], workers: 0 });

let watcher;
const watched = await new Promise((resolve, onError) => {
  watcher = watch({ workers: 0, onBuild: (result, milliseconds) => resolve({ result, milliseconds }), onError });
});
await watcher.close();
await watcher.closed;

const accepted = [];
for (const name of readdirSync('values')) {
  await loadConfig({ config: `values/${name}` });
  accepted.push(name);
}

const { file, root, out, cache, save, ...defaults } = await loadConfig({ config: 'values/only-save.yaml' });
const direction = semap.toDirection({ latitude: 30, longitude: 60 });
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'number' ? +item.toFixed(6) : item)));

export default {
  exports: Object.entries(semap).map(([name, value]) => `${name}: ${typeof value}`),
  results: { config, built, progress, watched },
  values: {
    accepted,
    statuses: {
      built: built.sheets[0].status,
      withPlugins: withPlugins.sheets[0].status,
      watched: watched.result.sheets.find(({ name }) => name === 'P02').status,
    },
    defaults: {
      ...defaults,
      tiles: defaults.tiles.join(' '),
      outputs: defaults.outputs.map(({ name }) => name).join(),
    },
    stages: progress.map(({ stage }) => stage),
    chosen: chosen.sheets.map(({ files }) => files.toSorted().join()),
    failures: {
      mistake: await failure(loadConfig({ config: 'missing.yaml' })),
      aborted: await build({ signal: AbortSignal.abort('The reason') }).catch((reason) => reason),
    },
    files: {
      name: require('semap/package.json').name,
      schema: Object.keys(require('semap/semap.config.schema.json').properties),
    },
    functions: rounded({
      toDirection: { ...direction },
      toCoordinates: semap.toCoordinates(direction),
      toCube: semap.toCube(direction),
      fromCube: { ...semap.fromCube(semap.toCube(direction)) },
      smoothCurve: { ...semap.smoothCurve(undefined, [0, 0, 0], [2, 4, 6], undefined)(0.5) },
      formatLength: [semap.formatLength(16080), semap.formatLength(16080, 'long')],
      parseMarkerName: semap.parseMarkerName('P01.00.59.10-P02.00.00.05%[Base]'),
      definePlugin: semap.definePlugin(() => ({ name: 'a' }), { type: 'object' }).schema,
    }),
  },
};
