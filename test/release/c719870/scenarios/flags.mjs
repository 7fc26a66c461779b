import { restore } from './cache.mjs';

const GAME = '--contentdir ../world/Content --workshopdir ../world/Workshop';
const TEXTURES = [
  `--savedir ../world/Save ${GAME} --planetname EarthLike --outdir textures --sealevel 30000 --chapter P1-2`,
  '--rotate up:cw,down:ccw,left:0,right:90,front:180,back:270 --tile :down::,back:right:front:left,:up:: --rotate45',
  '--croptexture --texturesize 256 --fullmaptexturesize 256 --contourlines --reliefshading --noslopeshading',
  '--includeauxtravels --mercator --minlon -90 --maxlon 90 --north Y- --split --force --json',
].join(' ');

export const flagScenarios = {
  "SpaceEngineersMap's flags": {
    async run(at) {
      await at.semap(TEXTURES, 'most flags');
      at.outputs('in textures', 'textures');
      const rest = '--crop --slopeshading --noreliefshading --nocontourlines --north up';
      const { stdout } = await at.semap(`../world/Save ${GAME} ${rest} --print-config`);
      at.same('a project file is printed', /^save: /m.test(stdout));
    },
  },

  '--onsave removes the stale maps that the release wrote, and builds again after a save': {
    async run(at) {
      restore(at);
      at.outputs('left behind', 'flags');
      const run = at.start(`--savedir ../world/Save ${GAME} --outdir flags --cropend --endsize 32 --onsave`);
      await at.until(run, () => !at.has('flags/P01-02'));
      const save = '../world/Save/Sandbox.sbc';
      at.write(save, at.read(save).replace('Drop pod', 'Saved again'));
      await at.until(run, () => at.read('flags/POIs.txt').includes('Saved again'));
      await at.interrupt('--onsave', run);
      at.outputs('in flags', 'flags');
    },
  },
};
