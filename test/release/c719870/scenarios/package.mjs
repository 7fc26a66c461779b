/** Runs one of the project's scripts, and gives the JSON that it prints. */
async function script(at, name) {
  return JSON.parse((await at.finish(name, at.startNode([name]))).stdout);
}

export const packageScenarios = {
  'the library has its exports, and takes every value of every key': {
    project: 'package',
    async run(at) {
      at.install();
      const { exports, results, values } = await script(at, 'library.js');
      at.kept('exports', exports);
      for (const [name, result] of Object.entries(results)) at.keys(name, result);
      for (const [name, value] of Object.entries(values)) at.values(name, value);
      at.outputs('in maps', 'maps');
    },
  },

  'Vite and Rollup emit the maps': {
    project: 'package',
    async run(at) {
      at.install('vite', 'rollup');
      const { rollup, vite, served } = await script(at, 'bundlers.js');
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
