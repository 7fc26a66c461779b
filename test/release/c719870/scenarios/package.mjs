export const packageScenarios = {
  'the library takes every value of every key, and Vite and Rollup emit the maps': {
    project: 'package',
    async run(at) {
      at.install('vite', 'rollup');
      const { stdout } = await at.finish('report.js', at.startNode(['report.js']));
      const { exports, results, values, rollup, vite, served } = JSON.parse(stdout);
      at.kept('exports', exports);
      for (const [name, result] of Object.entries(results)) at.keys(name, result);
      for (const [name, value] of Object.entries(values)) at.values(name, value);
      at.outputs('in maps', 'maps');
      for (const [name, sheets] of Object.entries({ rollup, vite })) {
        at.keys(`virtual:semap in ${name}`, sheets);
        at.outputs(`from ${name}`, `${name}/maps`);
      }
      at.same('URLs from Vite', vite.map(({ url }) => url).sort());
      at.same("Vite's dev server", served);
    },
  },

  'TypeScript that uses every type compiles': {
    project: 'package',
    async run(at) {
      at.install('vite', 'rollup', '@types/node');
      const tsc = at.bin(`${at.checkout}/node_modules/typescript`, 'tsc');
      await at.finish('tsc', at.startNode([tsc, '-p', 'types']));
    },
  },
};
