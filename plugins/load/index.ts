import { type Context, definePlugin, type PlanetFiles } from 'semap/plugin';
import { Install } from './install/install.js';
import { thisMachine } from './install/machine.js';
import { requireSector } from './install/worlds.js';
import { LoadOrder } from './planet/load-order.js';
import { openPlanet } from './planet/open-planet.js';
import { locateSave } from './save/locate.js';
import { readSave } from './save/read-save.js';
import type { ModItem } from './save/settings.js';

function planetFiles(context: Context, save: string, mods: ModItem[], generator: string): Promise<PlanetFiles> {
  const { content, workshop, planet } = context.config;
  // Without this warning, a mistyped folder would silently give the stock planet in place of a mod's.
  if (workshop && mods.length && context.kind(workshop) !== 'folder') {
    context.warn(`The workshop folder ${workshop} does not exist, so the save's workshop mods are left out.`);
  }
  const known = { save, content, workshop };
  return context.memo(JSON.stringify(['planet', generator, known, planet.maps, mods]), (inner) => {
    const order = new LoadOrder(inner, new Install(thisMachine(inner), known), mods);
    return openPlanet(inner, order, generator, planet.maps);
  });
}

export default definePlugin(
  () => ({
    name: 'save',
    async load(context) {
      const { config } = context;
      const files = await locateSave(context, config.save, config.root);
      const { name, points, planets, grids, players, mods } = await readSave(context, files);
      requireSector(files);
      return {
        name,
        points,
        grids,
        players,
        planets: planets.map(({ turned, ...planet }) => ({
          ...planet,
          open(opening) {
            if (turned)
              opening.warn(`${planet.generator} is turned in the save. The game ignores that, and so does the map.`);
            return planetFiles(opening, files.folder, mods, planet.generator);
          },
        })),
      };
    },
  }),
  { description: "Reads the save, and finds its planet's files.", type: 'object', additionalProperties: false },
);
