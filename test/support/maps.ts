import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { build } from '../../dist/index.js';
import { filesIn } from './cli.js';
import { makeProject } from './world.js';

/** A picture as sharp decodes it. `at` gives the red, green, blue and alpha of the pixel that holds a point. */
export async function readPicture(file) {
  const { data, info } = await sharp(typeof file === 'string' ? readFileSync(file) : file)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const at = (x, y) => {
    const start = (Math.floor(y) * width + Math.floor(x)) * 4;
    return [...data.subarray(start, start + 4)];
  };
  /** The centres of the pixels that pass a test. */
  const where = (test) => {
    const found = [];
    for (let i = 0; i < width * height; i++) {
      if (test(data[i * 4], data[i * 4 + 1], data[i * 4 + 2], data[i * 4 + 3])) {
        found.push({ x: (i % width) + 0.5, y: Math.floor(i / width) + 0.5, alpha: data[i * 4 + 3] });
      }
    }
    return found;
  };
  return { width, height, data, at, where };
}

/** The greatest difference in any channel. */
export const difference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** Builds on this thread, which spares a small project the workers' start. */
export const buildProject = (project, options = {}) => build({ config: project.file, workers: 0, ...options });

/** Makes a project as `makeProject` does, and builds its overall sheet. */
export async function drawn(options, sheets = ['all']) {
  const project = makeProject(options);
  const result = await buildProject(project, { sheets });
  return {
    ...project,
    result,
    picture: (name = 'tilemap.png') => readPicture(join(project.out, name)),
    text: (name) => readFileSync(join(project.out, name), 'utf8'),
  };
}

/** A hash of each file below a folder. */
export const snapshot = (folder) =>
  Object.fromEntries(
    filesIn(folder).map((path) => [
      path,
      createHash('sha1')
        .update(readFileSync(join(folder, path)))
        .digest('hex'),
    ]),
  );
