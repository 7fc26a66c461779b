// Each row gets an empty folder and a world. `must` and `aim` are in G.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, repeat, semap } from './measure.mjs';

const CHAPTERS = ['P01-08', 'P09-16', 'P17-24'];

/** The save is copied, so that a row may edit it. Gives a function that does so. */
function project({ folder, world }, config = { chapters: CHAPTERS }) {
  cpSync(join(world, 'Save'), join(folder, 'Save'), { recursive: true });
  writeFileSync(
    join(folder, 'semap.yaml'),
    JSON.stringify({ save: 'Save', content: join(world, 'Content'), ...config }),
  );
  const checkpoint = join(folder, 'Save', 'Sandbox.sbc');
  return (edit) => writeFileSync(checkpoint, edit(readFileSync(checkpoint, 'utf8')));
}

function fromNothing({ folder, runs }, ...args) {
  return repeat(runs, () => {
    for (const name of ['maps', '.semap']) rmSync(join(folder, name), { recursive: true, force: true });
    return semap(folder, ...args);
  });
}

/** A time means nothing unless the build did what the row says. */
function rebuild(folder, expected) {
  const result = semap(folder, 'build', '--json');
  const built = JSON.parse(result.printed).sheets.filter(({ status }) => status === 'built');
  const names = built.map(({ name }) => name).sort();
  if (`${names}` !== `${expected}`) throw new Error(`Expected to build [${expected}], but built [${names}].`);
  return result;
}

function cold(bench) {
  project(bench);
  return fromNothing(bench, 'build');
}

export const ROWS = {
  flags: {
    job: 'Flags mode, `--reliefshading --croptexture`, no cache',
    must: 2.4,
    aim: 1.4,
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
    must: 1.3,
    aim: 0.6,
    checksSize: true,
    run: cold,
  },
  moved: {
    job: 'The same after one marker moves',
    must: 0.4,
    aim: 0.15,
    run(bench) {
      const edit = project(bench);
      semap(bench.folder, 'build');
      return repeat(bench.runs, () => {
        edit((text) =>
          text.replace(/(<name>P03\.00\.30\.00.*?<X>)([^<]+)/s, (_, start, x) => start + (Number(x) + 60)),
        );
        return rebuild(bench.folder, ['P01-08', 'P03', 'all']);
      });
    },
  },
  unchanged: {
    job: 'The same with nothing changed',
    must: 0.08,
    aim: 0.04,
    run(bench) {
      project(bench);
      semap(bench.folder, 'build');
      return repeat(bench.runs * 2 + 1, () => rebuild(bench.folder, []));
    },
  },
  faces: {
    job: 'Six whole faces, coloured, with contours, no markers, no cache',
    must: 0.8,
    aim: 0.5,
    checksSize: true,
    run(bench) {
      const edit = project(bench, { crop: 'none', layers: ['shade', 'contour'], outputs: ['faces'] });
      edit((text) => text.replace(/<Gps>.*<\/Gps>/s, '<Gps />'));
      return fromNothing(bench, 'build');
    },
  },
  labels: {
    job: '5,000 labels, lettering only: under a second',
    run: async ({ runs }) => (await import('./labels.mjs')).benchLabels({ runs }),
  },
  watch: {
    job: '`watch` with `crop: end`: from a finished save to the new image',
    must: 0.15,
    aim: 0.05,
    async run({ world, saves }) {
      const { benchWatch } = await import('./watch.mjs');
      const { seconds, peakMegabytes, megabytes } = await benchWatch(world, { saves });
      const [early, late] = [megabytes[megabytes.length >> 2], megabytes.at(-1)].map(Math.round);
      return {
        seconds,
        megabytes: peakMegabytes,
        note: `${early} MB after a quarter of ${saves} saves, ${late} MB after all`,
      };
    },
  },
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
};
