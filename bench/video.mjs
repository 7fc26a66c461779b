// The benchmark's rows for the video clips.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fromNothing, project } from './project.mjs';

function clip(name, options) {
  return (bench) => {
    project(bench, { outputs: [{ [name]: { sheets: ['P03'], ...options } }] });
    const result = fromNothing(bench, 'build', 'P03');
    const { size } = statSync(join(bench.folder, 'maps/P03', `${name}.mov`));
    return { ...result, note: `the file has ${Math.round(size / 1e6)} MB` };
  };
}

export const VIDEO_ROWS = {
  minimap: {
    job: '1,200 frames of the default minimap, no cache',
    run: clip('minimap', { from: '10:00', to: '12:00' }),
  },
  recap: { job: "A part's default recap, no cache", run: clip('recap') },
};

export const LARGE_VIDEO_ROWS = {
  hour: {
    job: 'An hour of the default minimap, no cache',
    run: (bench) => clip('minimap', { to: '1:00:00' })({ ...bench, runs: 1 }),
  },
};
