import { ConfigError } from '../../../api/errors.js';
import { flagValue, parseArguments } from '../../../project/flags/arguments.js';
import { installMod } from '../../mod/install.js';

const OPTIONS = { post: { type: 'boolean' }, 'no-post': { type: 'boolean' } } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = await parseArguments('mod', args, OPTIONS, 1);
  if (values.post && values['no-post']) throw new ConfigError('Give either --post or --no-post, not both.');
  const given = positionals[0] && flagValue('DIR', positionals[0]);
  const { folder, name, post } = await installMod({ folder: given, post: values['no-post'] ? false : values.post });
  console.log(`Wrote the marker mod to ${folder}
Add "${name}" under Mods in your world's settings. It then records where you go; /semapgps help in the chat says more.`);
  if (post)
    console.log('It has the Marker Post block, which was never tried in the game: try it in a copy of your world.');
  return 0;
}
