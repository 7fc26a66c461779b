import { cpSync, utimesSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, vi } from 'vitest';
import { startSemap } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';

const started = [];
afterAll(() => Promise.all(started.splice(0).map((app) => app.stop())));

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 30 });

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 30 });

/** A home folder with Steam, the game and saves. `worlds` are made-up projects by their save's folder name, newest first. */
export function makeComputer(worlds = {}) {
  const home = temporaryFolder();
  const game = join(home, 'AppData/SpaceEngineers');
  for (const [age, [folder, { save, content }]] of Object.entries(worlds).entries()) {
    cpSync(save, join(game, 'Saves/1', folder), { recursive: true });
    cpSync(content, join(home, '.steam/steam/steamapps/common/SpaceEngineers/Content'), { recursive: true });
    const saved = new Date(2026, 2, 20 - age);
    utimesSync(join(game, 'Saves/1', folder, 'Sandbox.sbc'), saved, saved);
  }
  const unset = { XDG_STATE_HOME: '', XDG_CONFIG_HOME: '', XDG_DATA_HOME: '', ProgramData: '' };
  const env = { ...unset, HOME: home, USERPROFILE: home, LOCALAPPDATA: home, APPDATA: join(home, 'AppData') };
  return { home, game, env, saves: join(game, 'Saves/1'), projects: join(home, 'Documents/semap') };
}

/** Starts `semap app` on a made-up computer, and gives ways to call it. */
export async function startApp(computer, cwd = computer.home, args = ['--no-open', '--port', '0']) {
  const { child, output, done } = startSemap(['app', ...args], cwd, computer.env);
  function stop() {
    child.kill();
    return done;
  }
  started.push({ stop });
  await until(() => expect(output.stdout, output.stderr).toContain('\n'));
  const address = output.stdout.trim();
  const { port, pathname } = new URL(address);

  /** The path is sent as it is typed. One with no leading slash follows the token. */
  const send = (path, { method = 'GET', headers = {}, body = '' } = {}) =>
    new Promise((resolve, reject) => {
      const options = { host: '127.0.0.1', port, method, headers, path: path.startsWith('/') ? path : pathname + path };
      const asking = request({ ...options, agent: false }, async (response) => {
        const bytes = Buffer.concat(await response.toArray());
        resolve({ status: response.statusCode, headers: response.headers, bytes, json: () => JSON.parse(`${bytes}`) });
      });
      asking.on('error', reject).end(body);
    });
  const get = async (name) => (await send(`api/${name}`)).json();
  const post = async (name, body = {}) =>
    (await send(`api/${name}`, { method: 'POST', body: JSON.stringify(body) })).json();
  const project = async () => (await get('state')).project;
  async function built(after = 0) {
    await until(async () => {
      const { error, progress, builtAt } = (await project()) ?? {};
      expect(error?.message ?? (!progress && builtAt > after)).toBe(true);
    });
    return project();
  }
  return { address, port, output, done, stop, send, get, post, project, built };
}

export type Computer = ReturnType<typeof makeComputer>;
export type RunningApp = Awaited<ReturnType<typeof startApp>>;
