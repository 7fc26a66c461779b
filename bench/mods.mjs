import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['Data', 'Data/CubeBlocks', 'Data/Scripts/Mod'];
const FILES_A_FOLDER = 4;

/** Gives the project's save so many mods, in the folder `workshop`. Each has a dozen files, and none defines a planet. */
export function addMods(project, count) {
  const ids = Array.from({ length: count }, (_, i) => 1_000_000 + i);
  for (const id of ids) {
    for (const folder of FOLDERS.map((name) => join(project, 'workshop', String(id), name))) {
      mkdirSync(folder, { recursive: true });
      const ending = folder.includes('Scripts') ? 'cs' : 'sbc';
      for (let i = 0; i < FILES_A_FOLDER; i++) writeFileSync(join(folder, `File${i}.${ending}`), '<Definitions />');
    }
  }
  const items = ids.map((id) => `<ModItem><Name>${id}.sbm</Name><PublishedFileId>${id}</PublishedFileId></ModItem>`);
  for (const file of ['Sandbox.sbc', 'Sandbox_config.sbc']
    .map((name) => join(project, 'Save', name))
    .filter(existsSync)) {
    const text = readFileSync(file, 'utf8').replace(/<Mods\s*\/>|<Mods>.*?<\/Mods>/s, '');
    writeFileSync(file, text.replace(/<\/\w+>\s*$/, `<Mods>${items.join('')}</Mods>$&`));
  }
}
