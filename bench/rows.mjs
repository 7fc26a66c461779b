// Each row gets an empty folder and a world.
import { join } from 'node:path';
import { filesIn, repeat, semap } from './measure.mjs';
import { addMods } from './mods.mjs';
import { CHAPTERS, fromNothing, project, rebuild, withMovedMarker } from './project.mjs';
import { TRACK_ROWS } from './tracks.mjs';
import { LARGE_VIDEO_ROWS, VIDEO_ROWS } from './video.mjs';
import { benchWatch } from './watch.mjs';

function cold(bench, config = {}) {
  project(bench, { chapters: CHAPTERS, ...config });
  return fromNothing(bench, 'build');
}

function unchanged({ folder, runs }) {
  semap(folder, 'build');
  // The first build after one that had work still stores the times of files that were too fresh to trust.
  rebuild(folder, []);
  return repeat(runs * 2 + 1, () => rebuild(folder, []));
}

function sixFaces(bench) {
  const edit = project(bench, { crop: 'none', layers: ['shade', 'contour'], outputs: ['faces'] });
  edit((text) => text.replace(/<Gps>.*<\/Gps>/s, '<Gps />'));
  return fromNothing(bench, 'build');
}

async function watching({ world, saves }, change) {
  const { seconds, peakMegabytes, megabytes } = await benchWatch(world, saves, change);
  const [early, late] = [megabytes[megabytes.length >> 2], megabytes.at(-1)].map(Math.round);
  return {
    seconds,
    megabytes: peakMegabytes,
    note: `${early} MB after a quarter of ${saves} saves, ${late} MB after all`,
  };
}

export const ROWS = {
  flags: {
    job: 'Flags mode, `--reliefshading --croptexture`, no cache',
    checksSize: true,
    run(bench) {
      const paths = [
        '--savedir',
        join(bench.world, 'Save'),
        '--contentdir',
        join(bench.world, 'Content'),
        '--outdir',
        'maps',
      ];
      const chapters = CHAPTERS.flatMap((chapter) => ['--chapter', chapter]);
      const result = fromNothing(bench, ...paths, '--reliefshading', '--croptexture', ...chapters);
      const pictures = filesIn(join(bench.folder, 'maps')).filter((path) => path.endsWith('.png'));
      return { ...result, note: `${pictures.length} PNG files` };
    },
  },
  cold: {
    job: '`semap build`, default layers and outputs, no cache',
    checksSize: true,
    run: cold,
  },
  moved: {
    job: 'The same after one marker moves',
    run(bench) {
      const edit = project(bench);
      semap(bench.folder, 'build');
      return repeat(bench.runs, () => {
        edit(withMovedMarker);
        return rebuild(bench.folder, ['P01-08', 'P03', 'all']);
      });
    },
  },
  watch: {
    job: 'The same under `watch`, from the finished save to all sheets written',
    run: (bench) => watching(bench, 'moved'),
  },
  live: {
    job: '`watch` with `crop: end`, from a save with one more marker to all sheets written',
    run: (bench) => watching(bench, 'added'),
  },
  unchanged: {
    job: 'Nothing changed',
    run(bench) {
      project(bench);
      return unchanged(bench);
    },
  },
  mods: {
    job: 'Nothing changed, with 300 mods',
    run(bench) {
      project(bench, { chapters: CHAPTERS, workshop: 'workshop' });
      addMods(bench.folder, 300);
      return unchanged(bench);
    },
  },
  local: {
    job: '`projection: local` at 1920 × 1080, 28 sheets, no cache',
    checksSize: true,
    run: (bench) => cold(bench, { projection: 'local', crop: { mode: 'fit', size: [1920, 1080] } }),
  },
  site: { job: 'The site, no cache', run: (bench) => cold(bench, { chapters: [], outputs: ['site'] }) },
  faces: { job: 'Six whole faces, coloured, with contours, no markers, no cache', checksSize: true, run: sixFaces },
  labels: {
    job: 'Measuring and placing 5,000 labels',
    run: async ({ runs }) => (await import('./labels.mjs')).benchLabels({ runs }),
  },
  ...TRACK_ROWS,
  ...VIDEO_ROWS,
};

/** Cold builds of bigger worlds. Compare them with the row `cold`. */
export const LARGE_ROWS = {
  tenfold: {
    job: '99 parts of 1,000 markers, 300 MB sector',
    world: { parts: 99, markers: 1000, 'sector-mb': 300 },
    run: cold,
  },
  sector: { job: '600 MB sector', world: { 'sector-mb': 600 }, run: cold },
  detailed: { job: '8192 px faces', world: { size: 8192 }, run: cold },
  detailedFaces: { job: 'All six faces of 8192 px', world: { size: 8192 }, run: sixFaces },
  ...LARGE_VIDEO_ROWS,
};
