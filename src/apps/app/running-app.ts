// How a second start finds the app that is already running: through files that only this user can read.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { json } from 'node:stream/consumers';

/** Milliseconds. The running app cannot answer while it makes the example, which takes several seconds. */
const PATIENCE = 20_000;

/** Not in Documents, which may be copied to a cloud: the address holds the token. */
function stateFile(name: string): string {
  const given = process.env[process.platform === 'win32' ? 'LOCALAPPDATA' : 'XDG_STATE_HOME'];
  return join(given || join(homedir(), '.local', 'state'), 'semap', name);
}

const addressFile = (): string => stateFile('running-app.json');
const handoverFile = (): string => stateFile('project-to-open.json');

function read<T>(file: string): T | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

/** Gives false if the file cannot be written. The app still works then, but a second start makes a second app. */
function write(file: string, value: unknown): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, JSON.stringify(value), { mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}

function isAlive(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

function askToTakeOver(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const options = { method: 'POST', agent: false, signal: AbortSignal.timeout(PATIENCE) };
    const asking = request(`${address}api/handover`, options, async (response) => {
      const reply = (await json(response).catch(() => undefined)) as { app?: string } | undefined;
      resolve(reply?.app === 'semap');
    });
    asking.on('error', () => resolve(false)).end();
  });
}

/**
 * Gives the address of the running app, if there is one, and has it open `projectFile`. The path is handed over in a
 * file because a project can run plugins, so no request may choose one outside the app's own folder.
 */
export async function joinRunningApp(projectFile?: string): Promise<string | undefined> {
  const { address = '', pid = 0 } = read<{ address: string; pid: number }>(addressFile()) ?? {};
  if (!/^http:\/\/127\.0\.0\.1:\d+\/\w+\/$/.test(address) || !isAlive(pid)) return undefined;
  if (projectFile && !write(handoverFile(), projectFile)) return undefined;
  const isRunning = await askToTakeOver(address);
  if (projectFile) rmSync(handoverFile(), { force: true });
  return isRunning ? address : undefined;
}

/** The project file that a second start wants opened. */
export const takeHandedProject = (): string | undefined => read(handoverFile());

/** Lets later starts find this app. Gives a function to call when it stops. */
export function registerRunningApp(address: string): () => void {
  write(addressFile(), { address, pid: process.pid });
  return () => {
    if (read<{ pid: number }>(addressFile())?.pid === process.pid) rmSync(addressFile(), { force: true });
  };
}
