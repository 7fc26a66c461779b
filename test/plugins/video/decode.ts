import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildProject } from '../../support/maps.js';
import { needsProgram } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';

export const hasFfmpeg = Boolean(needsProgram('ffmpeg') && needsProgram('ffprobe'));

/** What ffprobe says of a file's video stream. */
export function probe(file) {
  const args = ['-v', 'error', '-show_streams', '-of', 'json', file];
  return JSON.parse(execFileSync('ffprobe', args, { encoding: 'utf8' })).streams[0];
}

function frameOf(data, width) {
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
  /** How much of a colour there is, and where its middle lies. `weigh` gives each pixel's share from 0 to 1. */
  function find(weigh) {
    let [amount, x, y] = [0, 0, 0];
    for (let i = 0; i < data.length / 4; i++) {
      const weight = (Math.max(0, weigh(data[i * 4], data[i * 4 + 1], data[i * 4 + 2])) * data[i * 4 + 3]) / 255;
      amount += weight;
      x += weight * ((i % width) + 0.5);
      y += weight * (Math.floor(i / width) + 0.5);
    }
    return { amount, x: x / amount, y: y / amount };
  }
  return { data, at, find };
}

/** Every frame of a video, as FFmpeg decodes it. `before` are options for reading it. */
export function decode(file, before = []) {
  const { width, height } = probe(file);
  const exact = ['-sws_flags', 'accurate_rnd+full_chroma_int', '-vsync', 'passthrough'];
  const args = ['-v', 'error', ...before, '-i', file, ...exact, '-f', 'rawvideo', '-pix_fmt', 'rgba', '-'];
  const bytes = execFileSync('ffmpeg', args, { maxBuffer: 1e9 });
  const size = width * height * 4;
  return Array.from({ length: bytes.length / size }, (_, i) =>
    frameOf(bytes.subarray(i * size, (i + 1) * size), width),
  );
}

/** Colours that nothing of semap's own comes near. The margin leaves out the faint tints of the arrow and the rim. */
export const magenta = (r, g, b) => (Math.min(r, b) - g - 16) / 239;
export const green = (r, g, b) => (g - Math.max(r, b) - 16) / 239;
export const blue = (r, g, b) => (b - Math.max(r, g) - 40) / 215;

/** A user's layer that rings some positions twice: in magenta with a shape, and in green by painting the ground. */
export const RINGS = `export default ({ around, metres = 700 }) => ({
  name: 'rings',
  draw: () => around.map((at) => ({ type: 'circle', at, radius: 16, stroke: '#ff00ff', width: 3 })),
  paint(tile, { planet }) {
    const level = around.map((at) => planet.positionAt({ ...planet.locate(at), elevation: 0 }));
    const near = level.filter((at) => distance(at, tile.toWorld(128, 128)) < metres + 200 * tile.metresPerPixel);
    for (let i = 0; near.length && i < tile.width * tile.height; i++) {
      const here = tile.toWorld((i % tile.width) + 0.5, Math.floor(i / tile.width) + 0.5);
      if (near.some((at) => Math.abs(distance(at, here) - metres) < metres / 10)) tile.blend(i, [0, 255, 0], 1);
    }
  },
});
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);`;

/** Makes a project whose only output is one clip, builds the sheet P01, and decodes the clip. */
export async function filmed(output, options, { config = {}, ...world } = {}) {
  const project = makeProject({ files: { 'rings.js': RINGS }, ...world });
  const settings = typeof config === 'function' ? config(project) : config;
  project.setConfig({ layers: ['paths'], outputs: [{ [output]: options }], ...settings });
  const result = await buildProject(project, { sheets: ['P01'] });
  const file = join(project.out, result.sheets[0].files.find((path) => path.includes(`${output}.`)) as string);
  return { ...project, result, file, frames: decode(file) };
}
