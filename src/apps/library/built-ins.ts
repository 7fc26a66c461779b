import { BuiltIns } from '../../project/config/built-ins.js';

export async function loadBuiltIns(): Promise<BuiltIns> {
  const { builtIns, defaults, saveReader } = await import('../../../plugins/index.js');
  return new BuiltIns(builtIns, defaults, saveReader);
}
