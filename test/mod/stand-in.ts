import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/folders.js';
import { needsProgram, repository } from '../support/needs.js';

export const hasMono = Boolean(needsProgram('mcs') && needsProgram('mono'));

const sources = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.cs'))
    .map((name) => join(folder, name));

/** Compiles a mod against the stand-in API alone, and gives a function that plays steps through it (see Play.cs). */
export function compileMod(mod = join(repository, 'mod')) {
  const cwd = temporaryFolder();
  const here = (name) => join(repository, 'test/mod', name);
  const compile = (...args) =>
    execFileSync('mcs', ['-langversion:6', '-warnaserror', ...args], { cwd, encoding: 'utf8' });
  compile('-target:library', '-out:Game.dll', here('GameApi.cs'));
  compile('-target:library', '-out:Mod.dll', '-r:Game.dll', ...sources(mod));
  compile('-out:Play.exe', '-r:Game.dll,Mod.dll', here('Machine.cs'), here('Play.cs'));

  return (steps) => {
    const input = steps.map((words) => words.map(encodeURIComponent).join(' ')).join('\n');
    const lines = execFileSync('mono', ['Play.exe'], { cwd, input, encoding: 'utf8' }).split(/\r?\n/);
    const events = { hud: [], chat: [], public: [], save: [], gps: [], parsed: [] };
    for (const [kind, ...words] of lines.filter(Boolean).map((line) => line.split(' ').map(decodeURIComponent))) {
      events[kind].push(words);
    }
    const gps = events.gps
      .map(([owner, name, description, ...position]) => ({ owner, name, description, position: position.map(Number) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return { ...events, gps, names: gps.map(({ name }) => name) };
  };
}
