import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/folders.js';
import { needsProgram, repository } from '../support/needs.js';

export const hasMono = Boolean(needsProgram('mcs') && needsProgram('mono'));

const here = (name) => join(repository, 'test/mod', name);
const sources = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.cs'))
    .map((name) => join(folder, name));

const compile = (cwd, ...args) =>
  execFileSync('mcs', ['-langversion:6', '-warnaserror', ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Compiles a mod against the stand-in API alone, and gives the folder that holds Mod.dll. */
function compileLibrary(mod) {
  const cwd = temporaryFolder();
  compile(cwd, '-target:library', '-out:Game.dll', here('GameApi.cs'));
  compile(cwd, '-target:library', '-out:Mod.dll', '-r:Game.dll', ...sources(mod));
  return cwd;
}

/** The types and members from outside that the compiled mod uses. */
export function referencesOf(mod) {
  const cwd = compileLibrary(mod);
  compile(cwd, '-out:References.exe', here('References.cs'));
  const lines = execFileSync('mono', ['References.exe', 'Mod.dll'], { cwd, encoding: 'utf8' }).split(/\r?\n/);
  return lines.filter(Boolean).map((line) => {
    const [assembly, namespace, type, member] = line.split('\t');
    return { assembly, namespace, type, member };
  });
}

/** The text of each track file in a save, by name. */
export function trackFiles(save): Record<string, string> {
  const folder = join(save, 'Storage/SemapMarkers_SemapMarkers');
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/**
 * Compiles a mod, and gives a function that plays steps through it (see Play.cs). The mod writes its tracks into
 * the folder `save`. The clock starts at 19:04:05 on 1 March 2026 in Berlin.
 */
export function compileMod(mod = join(repository, 'mod')) {
  const cwd = compileLibrary(mod);
  compile(
    cwd,
    '-out:Play.exe',
    '-r:Game.dll,Mod.dll',
    ...['Entities.cs', 'Storage.cs', 'Machine.cs', 'Play.cs'].map(here),
  );

  return (steps, { save = temporaryFolder(), zone = 'Europe/Berlin' } = {}) => {
    const input = steps.map((words) => words.map(encodeURIComponent).join(' ')).join('\n');
    const env = { ...process.env, TZ: zone };
    const lines = execFileSync('mono', ['Play.exe', save], { cwd, env, input, encoding: 'utf8' }).split(/\r?\n/);
    const events = { hud: [], chat: [], public: [], save: [], gps: [], parsed: [] };
    for (const [kind, ...words] of lines.filter(Boolean).map((line) => line.split(' ').map(decodeURIComponent))) {
      events[kind].push(words);
    }
    const gps = events.gps
      .map(([owner, name, description, ...position]) => ({ owner, name, description, position: position.map(Number) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return { ...events, gps, names: gps.map(({ name }) => name), files: trackFiles(save) };
  };
}
