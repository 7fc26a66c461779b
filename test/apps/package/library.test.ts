import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import * as semap from '../../../dist/index.js';
import { repository } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';

const SMALL = { crop: 'none', layers: ['shade', 'paths'], outputs: ['tilemap'] };

test('the exports are these: each is kept for ever', () => {
  expect(Object.keys(semap).sort()).toEqual([
    'ConfigError',
    'SemapError',
    'build',
    'definePlugin',
    'fillTemplate',
    'formatLength',
    'fromCube',
    'groupAround',
    'loadConfig',
    'parseMarkerName',
    'readUserText',
    'smoothCurve',
    'stripControlCodes',
    'toCoordinates',
    'toCube',
    'toDirection',
    'watch',
  ]);
});

test('a loaded config can be changed and built, with progress in order', async () => {
  const config = await semap.loadConfig({ cwd: makeProject({ config: SMALL }).folder });
  const stages = new Set();
  const changed = { ...config, chapters: [{ name: 'start', from: 'P01', to: 'P02' }] };
  const { sheets } = await semap.build({ config: changed, workers: 0, onProgress: ({ stage }) => stages.add(stage) });
  expect(sheets.map(({ name }) => name)).toEqual(['all', 'start', 'P01', 'P02', 'P03']);
  expect([...stages]).toEqual(['load', 'draw', 'write']);
});

test('an aborted build rejects with the reason, and writes no map', async () => {
  const { folder, out } = makeProject({ config: SMALL });
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage === 'draw' && stop.abort(new Error('enough'));
  await expect(semap.build({ cwd: folder, workers: 0, signal: stop.signal, onProgress })).rejects.toThrow('enough');
  expect(existsSync(join(out, 'tilemap.png'))).toBe(false);
});

test('the library prints nothing, and leaves nothing running', async () => {
  const script = `import { build, watch } from '${pathToFileURL(join(repository, 'dist/index.js'))}';
    await build({ save: './Gone' }).catch(() => {});
    const watcher = watch({ onBuild: () => watcher.close() });
    await watcher.closed;
    console.log('over');`;
  const { folder } = makeProject({ config: SMALL, files: { 'script.mjs': script } });
  expect(await promisify(execFile)(process.execPath, ['script.mjs'], { cwd: folder })).toEqual({
    stdout: 'over\n',
    stderr: '',
  });
});
