import { createHash } from 'node:crypto';
import { type Context, definePlugin, fillTemplate, type OutputFile, type Project, type Sheet } from 'semap/plugin';
import { escapeXml } from '../svg-marks.js';
import { encodeDds, withAlpha } from './dds.js';
import { stretchedToFit } from './texture-size.js';

interface Options {
  prefix: string;
  glow: boolean;
}

/** What the definition file needs to know of a texture. Paths start from the mod's folder. */
type Screen = { subtype: string; column: number; row: number; texture: string; sprite: string };

/** The alpha of a texture that glows fully. The game takes a lower alpha for a stronger glow. */
const GLOWING = 1;
const LONGEST_SIDE = 4096;

/** A name for use in an id: plain ASCII without underscores. Different names give different results. */
function plainName(name: string): string {
  const plain = name.replace(/[^A-Za-z0-9-]+/g, '-');
  return plain === name ? name : `${plain}-${createHash('sha1').update(name).digest('hex').slice(0, 8)}`;
}

/** What tells a sheet from all others: its planet's name, unless that is the main planet, and its own. */
const namesOf = ({ planet, name }: Sheet): string[] => (planet ? [planet, name] : [name]);

function definition({ subtype, texture, sprite }: Screen, title: string): string {
  return `    <LCDTextureDefinition>
      <Id>
        <TypeId>LCDTextureDefinition</TypeId>
        <SubtypeId>${subtype}</SubtypeId>
      </Id>
      <LocalizationId>${escapeXml(title)}</LocalizationId>
      <TexturePath>${texture.replaceAll('/', '\\')}</TexturePath>
      <SpritePath>${sprite.replaceAll('/', '\\')}</SpritePath>
    </LCDTextureDefinition>
`;
}

function definitionFile({ sheets }: Project, context: Context): string {
  const definitions = sheets.flatMap(({ sheet, files }) => {
    const screens = files.flatMap(({ meta }) => (meta as { screen?: Screen } | null | undefined)?.screen ?? []);
    const name = namesOf(sheet).join(' ');
    const title = sheet.title ? `${name}: ${fillTemplate(sheet.title, sheet, context)}` : name;
    return screens.map((screen) =>
      definition(screen, screens.length > 1 ? `${title} (column ${screen.column}, row ${screen.row})` : title),
    );
  });
  return `<?xml version="1.0" encoding="utf-8"?>
<Definitions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <LCDTextures>
${definitions.join('')}  </LCDTextures>
</Definitions>
`;
}

export default definePlugin<Options>(
  ({ prefix, glow }) => ({
    name: 'lcd',
    async emit(map, context) {
      const whole = { x: 0, y: 0, width: map.width, height: map.height, column: 1, row: 1 };
      const textures = map.textures.length ? map.textures : [whole];
      if (Math.max(textures[0].width, textures[0].height) > LONGEST_SIDE) {
        context.warn(
          `The lcd output leaves out ${namesOf(map.sheet).join('/')}: a screen's picture may be ${LONGEST_SIDE} pixels wide or high ` +
            'at most. Use "crop: texture", which cuts a map into squares.',
        );
        return [];
      }
      const files: OutputFile[] = [];
      for (const { column, row, ...area } of textures) {
        const subtype = [prefix, ...namesOf(map.sheet).map(plainName), column, row].join('_');
        const sprite = `Textures/Sprites/${subtype}.dds`;
        const texture = glow ? `Textures/Models/${subtype}.dds` : sprite;
        const dds = encodeDds(await stretchedToFit(await map.picture({ area }).pixels()));
        files.push({
          path: `/lcd/${sprite}`,
          content: dds,
          meta: { screen: { subtype, column, row, texture, sprite } },
        });
        if (glow) files.push({ path: `/lcd/${texture}`, content: withAlpha(dds, GLOWING) });
      }
      return files;
    },
    emitProject: (project, context) => [
      { path: 'lcd/Data/LCDTextures.sbc', content: definitionFile(project, context) },
    ],
  }),
  {
    description: "Writes the folder lcd: a mod that puts each sheet's textures on the game's screens.",
    type: 'object',
    properties: {
      prefix: {
        description: "Starts every picture's id in the game. Give each project its own if one world uses several.",
        type: 'string',
        pattern: '^[A-Za-z0-9-]{1,40}$',
        default: 'semap',
      },
      glow: {
        description: 'Lights the pictures from within. Without it the mod is half the size.',
        type: 'boolean',
        default: true,
      },
    },
    additionalProperties: false,
  },
);
