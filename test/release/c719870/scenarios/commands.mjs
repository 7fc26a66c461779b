export const FOLDERS = '--save ../world/Save --content ../world/Content --workshop ../world/Workshop';

export const commandScenarios = {
  'check and inspect take their flags': {
    project: 'small',
    async run(at) {
      const checked = await at.semap(`check --json -c modded.yaml ${FOLDERS}`);
      at.same('planet', checked.json.planet.generator);
      await at.semap('inspect ../world/Save --json');
    },
  },

  'failures have their exit statuses': {
    project: 'small',
    async run(at) {
      await at.semap('build --no-such-flag');
      await at.semap('build --json --config mistaken.yaml');
      at.write('../world/Save/Sandbox.sbc', 'Not XML.');
      await at.semap('inspect ../world/Save --json');
    },
  },

  'init, mod, help and the version': {
    async run(at) {
      await at.semap('init ../world/Save --content ../world/Content --workshop ../world/Workshop');
      await at.semap('inspect');
      await at.semap('init --plugin second.ts');
      at.kept('files', at.files('.'));
      const { stderr } = await at.semap('init --example');
      at.same('the example names what is in its way', stderr.includes('semap.yaml'));
      await at.semap('mod my-mod');
      at.same(
        'the mod has a script',
        at.files('my-mod').some((file) => /^Data\/Scripts\/.*\.cs$/.test(file)),
      );
      await at.semap('--help');
      at.same('the version is printed', /^\d+\.\d+\.\d+/.test((await at.semap('--version')).stdout));
    },
  },

  'watch builds again after an edit': {
    project: 'small',
    async run(at) {
      const run = at.start(`watch P01 -c small.yml ${FOLDERS}`);
      await at.until(run, () => at.has('maps/P01/POIs.txt'));
      at.write('notes.md', '- P01.00.05.00 Edited\n');
      await at.until(run, () => at.read('maps/P01/POIs.txt').includes('Edited'));
      await at.interrupt('watch', run);
      at.outputs('in maps', 'maps');
    },
  },

  'serve shows the site and the overlay': {
    project: 'small',
    async run(at) {
      const run = at.start(`serve --config served.yaml --port 0 --host 127.0.0.1 ${FOLDERS}`);
      const address = () => /http:\/\/127\.0\.0\.1:\d+/.exec(run.stdout)?.[0];
      await at.until(run, () => address() && at.has('maps/site/index.html') && at.has('maps/site/live.html'));
      // A shorter page that says to wait is served until the build has ended.
      const page = async () => (await fetch(address())).text();
      await at.until(run, async () => (await page()).length >= at.read('maps/site/index.html').length);
      for (const path of ['/', '/live', '/live?shape=square&zoom=1&hide=annotations']) {
        const response = await fetch(address() + path);
        await response.text();
        at.same(`GET ${path}`, `${response.status} ${response.headers.get('content-type').split(';')[0]}`);
      }
      await at.interrupt('serve', run);
      at.outputs('in maps', 'maps');
    },
  },
};
