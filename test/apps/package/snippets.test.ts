import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildProject } from '../../support/maps.js';
import { repository } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';

const page = (name) => readFileSync(join(repository, 'docs', name), 'utf8').replaceAll('\r\n', '\n');
const snippets = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** The layers in the overall sheet's SVG, and its text. */
async function builtWith(yaml, files) {
  const project = makeProject({ size: 32, config: `${yaml}\ncrop: fit\noutputs: [svg]\n`, files });
  const { warnings } = await buildProject(project, { sheets: ['all'] });
  const svg = readFileSync(join(project.out, 'tilemap.svg'), 'utf8');
  return { warnings, svg, layers: [...svg.matchAll(/<g id="(\w+)"/g)].map(([, id]) => id) };
}

test('the layers of plugins.md work as pasted, and keep the default ones', async () => {
  const [first, withOptions] = snippets('plugins.md', 'js');
  const [yaml] = snippets('plugins.md', 'yaml');
  const { layers, svg, warnings } = await builtWith(yaml, { 'plugins/summit.js': first });
  expect(layers).toEqual(expect.arrayContaining(['contour', 'annotations', 'title', 'scale', 'summit']));
  expect([svg.includes('fill="orange"'), svg.includes('Highest: '), warnings]).toEqual([true, true, []]);
  const misspelt = builtWith(yaml.replace('orange', 'ornage'), { 'plugins/summit.js': withOptions });
  await expect(misspelt).rejects.toThrow(/ornage/);
  for (const [use] of page('plugins.md').matchAll(/`layers: .*?`/g)) expect(use).toContain('defaults');
});

test('the layers and the panel of labels.md work as pasted', async () => {
  const files = { 'footer.js': snippets('labels.md', 'js')[0] };
  for (const yaml of snippets('labels.md', 'yaml').filter((code) => code.startsWith('layers:'))) {
    const { layers, warnings } = await builtWith(`${yaml}  - ./footer.js`, files);
    expect(layers).toEqual(expect.arrayContaining(['paths', 'annotations', 'title', 'footer']));
    expect(warnings).toEqual([]);
  }
});

test('the output of hooks.md works as pasted', async () => {
  const config = { layers: ['shade'], crop: 'fit', outputs: ['tilemap', './page.js'] };
  const project = makeProject({ size: 32, config, files: { 'page.js': snippets('hooks.md', 'js')[0] } });
  await buildProject(project, { sheets: ['all'] });
  const picture = readFileSync(join(project.out, 'tilemap.png'), 'base64');
  expect(readFileSync(join(project.out, 'map.html'), 'utf8')).toBe(
    `<!doctype html><img src="data:image/png;base64,${picture}">`,
  );
});

test('the scripts of library.md run as .mjs files', async () => {
  const [build, watch, loadConfig] = snippets('library.md', 'js');
  const files = { 'build.mjs': build, 'watch.mjs': watch, 'config.mjs': loadConfig };
  const { folder: cwd, out } = makeProject({
    size: 32,
    config: { layers: ['paths'], crop: 'fit', outputs: ['svg'] },
    files,
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(repository, join(cwd, 'node_modules/semap'), 'junction');

  expect(execFileSync(process.execPath, ['build.mjs'], { cwd, encoding: 'utf8' })).toMatch(/P01 built/);
  execFileSync(process.execPath, ['config.mjs'], { cwd });
  // The route is 2 px wide at a scale of 1.
  expect(readFileSync(join(out, 'tilemap.svg'), 'utf8')).toContain('stroke="#000000" stroke-width="4"');
  const watcher = spawn(process.execPath, ['watch.mjs'], { cwd });
  try {
    expect(String((await once(watcher.stdout, 'data'))[0])).toContain('built');
  } finally {
    watcher.kill();
    await once(watcher, 'close');
  }
});
