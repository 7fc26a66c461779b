import { FOLDERS } from './commands.mjs';

const labels = (text) => text.split(/\r?\n/).filter((line) => line.startsWith('['));

export const projectScenarios = {
  'a project with every key, every option and notes builds': {
    project: 'every-key',
    async run(at) {
      const { json } = await at.semap('build --json');
      at.outputs('in out', 'out');
      at.same('titles', Object.fromEntries(json.sheets.map(({ name, title }) => [name, title ?? null])));
      at.same('labels', labels(at.read('out/POIs.txt')));
      for (const file of ['map.json', 'map.geojson']) at.keys(file, JSON.parse(at.read(`out/${file}`)));
    },
  },

  'every hook is called, with the fields that it had, under the flags of build': {
    project: 'hooks',
    async run(at) {
      at.env.SEEN = at.path('seen.txt');
      const { json } = await at.semap(`build all P02 both --force --json -c semap.yaml ${FOLDERS}`, 'build');
      at.outputs('in maps', 'maps');
      at.kept('fields', at.read('seen.txt').trim().split('\n'));
      at.same('labels', labels(at.read('maps/POIs.txt')));
      at.same('index', at.read('maps/index.txt'));
      at.same(
        'warned',
        json.warnings.some((warning) => warning.includes('A warning from a hook')),
      );
    },
  },

  'the project file that init wrote builds': {
    project: 'from-init',
    async run(at) {
      at.copy('../world/Save', '../home/SpaceEngineers/Saves/1/Tiny World');
      await at.semap('build');
      at.outputs('in maps', 'maps');
    },
  },
};
