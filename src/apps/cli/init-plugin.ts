import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, relative, resolve, sep } from 'node:path';
import { ConfigError } from '../../api/errors.js';
import { errorCode, fileError } from '../../storage/files/file-error.js';

const template = (name: string, typed: boolean): string => `import { definePlugin } from 'semap';

// A layer that rings every waypoint. A plugin is code, and runs with your rights.
export default definePlugin(
  (options${typed ? ': { radius: number; color: string }' : ''}) => ({
    name: '${name}',
    // Called for each sheet. \`at\` is a position in the world; sizes are in pixels.
    draw: (sheet) =>
      sheet.markers
        .filter((marker) => marker.flags.includes('waypoint'))
        .map((marker) => ({ type: 'circle', at: marker.position, radius: options.radius, stroke: options.color })),
  }),
  // The options that semap.yaml may give, as a JSON Schema.
  {
    type: 'object',
    additionalProperties: false,
    properties: {
      radius: { description: 'Of each ring, in pixels.', type: 'number', minimum: 1, default: 12 },
      color: { description: 'Of each ring.', type: 'string', format: 'color', default: '#ff00ff' },
    },
  },
);
`;

/**
 * Writes a working layer to `plugins/NAME.js` in `folder`, or in TypeScript for `NAME.ts`. Gives the file's path, and
 * words that tell the user how to use it.
 */
export async function initPlugin(name: string, folder: string): Promise<{ path: string; message: string }> {
  if (!/^\w[\w-]*(\.(m?js|ts))?$/.test(name) || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)) {
    throw new ConfigError(`"${name}" cannot name a plugin. Use letters, digits and hyphens, such as my-layer.`);
  }
  const path = resolve(folder, 'plugins', extname(name) ? name : `${name}.js`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, template(basename(name, extname(name)), extname(name) === '.ts'), { flag: 'wx' });
  } catch (error) {
    const isTaken = errorCode(error) === 'EEXIST' && (error as NodeJS.ErrnoException).syscall === 'open';
    throw isTaken ? new ConfigError(`${path} exists already. Choose another name.`) : fileError('write', path, error);
  }
  const entry = `./${relative(folder, path).replaceAll(sep, '/')}`;
  const message = `Wrote ${entry}. Add it to the layers in semap.yaml; with the usual layers, that is:

layers: [defaults, ${entry}]`;
  return { path, message };
}
