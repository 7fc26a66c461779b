import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import savePlugin from '../../../plugins/load/index.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { temporaryFolder } from '../../support/folders.js';

export const FACES = ['up', 'down', 'left', 'right', 'front', 'back'];

const document = (root, body) =>
  `<?xml version="1.0"?>\n<${root} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n${body}\n</${root}>\n`;

export const checkpoint = (body = '') => document('MyObjectBuilder_Checkpoint', body);
export const settings = (body) => document('MyObjectBuilder_WorldConfiguration', body);
export const definitions = (...bodies) => document('Definitions', bodies.join('\n'));
export const sector = (...entities) =>
  document('MyObjectBuilder_Sector', `<SectorObjects>${entities.join('\n')}</SectorObjects>`);

export const entity = (type, body, position = 'x="0" y="0" z="0"') =>
  `<MyObjectBuilder_EntityBase xsi:type="MyObjectBuilder_${type}">
    <PositionAndOrientation><Position ${position} /></PositionAndOrientation>${body}
  </MyObjectBuilder_EntityBase>`;

/** Its box is 32,768 m wide. */
export const planet = (generator = 'Rock', id = '-7', position = undefined) =>
  entity(
    'Planet',
    `<EntityId>${id}</EntityId><Radius>9500</Radius><MinimumSurfaceRadius>9000</MinimumSurfaceRadius>
    <MaximumHillRadius>10000</MaximumHillRadius><PlanetGenerator>${generator}</PlanetGenerator>`,
    position,
  );

export const entry = (name, rest = '', x = '1') =>
  `<Entry><name>${name}</name><coords><X>${x}</X><Y>-0</Y><Z>7.45E-09</Z></coords>${rest}</Entry>`;

export const gps = (lists) =>
  `<Gps><dictionary>${Object.entries(lists)
    .map(([id, entries]) => `<item><Key>${id}</Key><Value><Entries>${entries}</Entries></Value></item>`)
    .join('')}</dictionary></Gps>`;

/** A number is a workshop mod, `io:5` one from mod.io, and any other name a local one. */
export function mods(...names) {
  const item = (name) => {
    const id = /\d+$/.exec(name)?.[0];
    const service = String(name).startsWith('io:') ? 'mod.io' : 'Steam';
    const fields = id
      ? `<Name>${id}.sbm</Name><PublishedFileId>${id}</PublishedFileId><PublishedServiceName>${service}</PublishedServiceName>`
      : `<Name>${name}</Name><PublishedFileId>0</PublishedFileId>`;
    return `<ModItem FriendlyName="Mod ${name}">${fields}</ModItem>`;
  };
  return `<Mods>${names.map(item).join('')}</Mods>`;
}

export const definition = (subtype, body = '', attributes = '') =>
  `<Definition xsi:type="PlanetGeneratorDefinition" ${attributes}>
    <Id><TypeId>PlanetGeneratorDefinition</TypeId><SubtypeId>${subtype}</SubtypeId></Id>${body}
  </Definition>`;

export const ground = (material) => `<DefaultSurfaceMaterial Material="${material}" />`;

/** Images are only found, never decoded, so each can hold a word that says where it came from. */
export const images = (root, folder, word, ending = '.png') =>
  Object.fromEntries(FACES.map((face) => [`${root}Data/PlanetDataFiles/${folder}/${face}${ending}`, word]));

export const SAVE = 'User/Saves/1/World';

/** A folder with a save of the planet Rock, and `files`. */
export function install(files = {}, body = '') {
  const root = temporaryFolder({
    [`${SAVE}/Sandbox.sbc`]: checkpoint(body),
    [`${SAVE}/SANDBOX_0_0_0_.sbs`]: sector(planet()),
    ...files,
  });
  const paths = { root, save: SAVE, content: join(root, 'Content'), workshop: join(root, 'workshop'), planet: {} };
  const self = {
    root,
    warnings: [],
    async load(config = {}) {
      const context = createContext({ ...paths, ...config });
      const loaded = await savePlugin({}).load(context);
      self.warnings = [...context.warnings];
      return { ...loaded, context };
    },
    async open(config = {}) {
      const { planets, context } = await self.load(config);
      const opened = await planets[0].open(context);
      self.warnings = [...context.warnings];
      return opened;
    },
  };
  return self;
}

export const wordIn = (image) => readFileSync(image.path, 'utf8');
