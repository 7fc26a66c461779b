import type { Config } from '../../../api/config.js';
import { ConfigError, SemapError } from '../../../api/errors.js';
import type { BuiltIns } from '../../../project/config/built-ins.js';
import { readConfig } from '../../../project/read-config.js';
import { loadBuiltIns } from '../../library/built-ins.js';
import { loadCatalog } from '../catalog.js';
import type { Body } from '../request-body.js';
import { applyEdit } from './apply-edit.js';
import { type History, readText } from './history.js';
import type { SwitchedOff } from './plugin-list.js';
import { editYaml } from './yaml-text.js';

const ATTEMPTS = 5;

const configOf = (file: string, text: string, builtIns: BuiltIns): Promise<Config> =>
  readConfig({ config: file }, { readText: () => text, env: (name) => process.env[name] }, builtIns);

/** Refuses a text that would not build. The lines that the error points at are left out, since they are never written. */
async function checkEdited(file: string, text: string, builtIns: BuiltIns): Promise<void> {
  await configOf(file, text, builtIns).catch((error: Error) => {
    const reasons = [...error.message.matchAll(/:\d+:\d+: (.*)/g)].map(([, reason]) => reason);
    throw new ConfigError(`Nothing was changed. ${reasons.join(' ') || error.message}`);
  });
}

/** Applies an `Edit` to the file as it is now, and starts again if something else writes the file meanwhile. */
export async function editProjectFile(
  file: string,
  request: Body,
  history: History,
  switchedOff: SwitchedOff = new Map(),
): Promise<void> {
  const [builtIns, catalog] = await Promise.all([loadBuiltIns(), loadCatalog()]);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = readText(file) ?? '';
    const basis = { config: await configOf(file, before, builtIns), catalog, defaults: builtIns.defaults, switchedOff };
    const after = editYaml(before, (document) => applyEdit(document, request, basis));
    await checkEdited(file, after, builtIns);
    if (history.apply([{ file, before, after }])) return;
  }
  throw new SemapError(`Another program keeps writing ${file}, so nothing was changed. Try again.`);
}
