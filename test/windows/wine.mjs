// A made-up Windows computer under Wine. scripts/windows/time-first-map.mjs uses it too, so Node runs this file as it is.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const execute = promisify(execFile);

const USER = 'Игрок';
export const PROFILE = `C:\\users\\${USER}`;
/** Moved, as OneDrive moves it. */
export const DOCUMENTS = `${PROFILE}\\OneDrive\\Документы`;
/** No search would try this folder, so only the registry leads to it. */
export const STEAM = 'C:\\Игры\\Steam';

/** Root may write anywhere, so root runs Wine as `nobody`. */
const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

const REGISTRY = String.raw`Windows Registry Editor Version 5.00

[HKEY_CURRENT_USER\Software\Wine\Drivers]
"Graphics"="null"

[HKEY_CURRENT_USER\Software\Valve\Steam]
"SteamPath"="${STEAM.replaceAll('\\', '/').toLowerCase()}"

[HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders]
"Personal"=hex(2):${Buffer.from('%USERPROFILE%\\OneDrive\\Документы\0', 'utf16le').toString('hex').match(/../g)}

[-HKEY_CLASSES_ROOT\http\shell\open\ddeexec]

[HKEY_CLASSES_ROOT\http\shell\open\command]
@="C:\\windows\\system32\\cmd.exe /c echo %1> C:\\browser.txt"
`;

/** Waits until `read` gives something, and gives that. */
export async function until(read, describe = () => '') {
  for (const end = Date.now() + 300_000; Date.now() < end; await sleep(50)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`Waited five minutes in vain. ${describe()}`);
}

export class Computer {
  folder = mkdtempSync(join(tmpdir(), 'semap-wine-'));
  #runs = 0;
  #env = {
    PATH: process.env.PATH,
    HOME: this.folder,
    USER,
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: join(this.folder, 'prefix'),
    WINEDEBUG: '-all',
    // Otherwise Wine offers to download .NET and a browser, and writes menu entries.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };

  /** Where a path on drive C lies on this machine. */
  path(windowsPath) {
    return join(this.#env.WINEPREFIX, 'drive_c', ...windowsPath.slice(3).split('\\'));
  }

  async boot() {
    mkdirSync(this.#env.WINEPREFIX);
    await this.own(this.folder);
    // The server stays up between programs. Should the tests be killed, it ends by itself.
    await this.#spawn('wineserver', ['-p600']).done;
    await this.#spawn('wine', ['winecfg', '-v', 'win10']).done;
    const source = fileURLToPath(new URL('process-prng.c', import.meta.url));
    const dll = this.path('C:\\windows\\system32\\bcryptprimitives.dll');
    await execute('x86_64-w64-mingw32-gcc', ['-shared', '-o', dll, source, '-ladvapi32']);
    mkdirSync(this.path(DOCUMENTS), { recursive: true });
    await this.own(this.path(`${PROFILE}\\OneDrive`));
    writeFileSync(this.path('C:\\settings.reg'), `\ufeff${REGISTRY.replaceAll('\n', '\r\n')}`, 'utf16le');
    await this.#spawn('wine', ['reg', 'import', 'C:\\settings.reg']).done;
    // Wine would not quote a path with & for cmd as Explorer does.
    writeFileSync(this.path('C:\\run.cmd'), '@"%BATCH_FILE%" %*\r\n');
  }

  /** Lets Wine's programs write to a folder of this machine. */
  async own(folder) {
    if (account.uid) await execute('chown', ['-R', `${account.uid}:${account.gid}`, folder]);
  }

  /** Copies a folder of this machine to drive C. */
  async copyIn(source, windowsPath) {
    cpSync(source, this.path(windowsPath), { recursive: true });
    await this.own(this.path(windowsPath));
  }

  /** Puts a world's `Content` and `Save` where Steam and the game keep them. Gives the save's folder on this machine. */
  async installGame(world, name) {
    const save = `${PROFILE}\\AppData\\Roaming\\SpaceEngineers\\Saves\\1\\${name}`;
    await this.copyIn(join(world, 'Content'), `${STEAM}\\steamapps\\common\\SpaceEngineers\\Content`);
    await this.copyIn(join(world, 'Save'), save);
    return this.path(save);
  }

  /** Unpacks a zip into a new folder, and makes that read-only. */
  async unpack(zip, windowsPath) {
    mkdirSync(this.path(windowsPath), { recursive: true });
    await execute('unzip', ['-q', zip, '-d', this.path(windowsPath)]);
    await execute('chmod', ['-R', 'a+rX,a-w', this.path(windowsPath)]);
  }

  /** Starts a batch file, in its own folder unless `cwd` is given. With `keyboard`, `pause` waits for `press`. */
  start(file, args = [], { cwd = file.replace(/\\[^\\]*$/, ''), keyboard = false, env = {} } = {}) {
    const options = { cwd: this.path(cwd), keyboard, env: { ...env, BATCH_FILE: file } };
    return this.#spawn('wine', ['cmd', '/c', 'C:\\run.cmd', ...args], options);
  }

  /** The address that the browser was last asked to open. */
  browserAddress() {
    const file = this.path('C:\\browser.txt');
    return existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  }

  async remove() {
    await this.#spawn('wineserver', ['-k']).done;
    await this.#spawn('wineserver', ['-w']).done;
    await execute('chmod', ['-R', 'u+w', this.folder]);
    rmSync(this.folder, { recursive: true });
  }

  /** What the program prints goes to a file, since Node under Wine cannot write to a pipe of Linux. */
  #spawn(program, args, { cwd = this.folder, keyboard = false, env = {} } = {}) {
    const log = join(this.folder, `output-${this.#runs++}.txt`);
    const file = openSync(log, 'a');
    chmodSync(log, 0o666);
    const stdio = [keyboard ? 'pipe' : 'ignore', file, file];
    const child = spawn(program, args, { ...account, cwd, stdio, detached: true, env: { ...this.#env, ...env } });
    closeSync(file);
    const output = () => readFileSync(log, 'utf8');
    const done = once(child, 'exit').then(([status]) => ({ status, output: output() }));
    const isRunning = () => child.exitCode === null && child.signalCode === null;
    return {
      pid: child.pid,
      done,
      output,
      isRunning,
      /** Waits for the program to print something, and gives it. */
      printed: (pattern) =>
        until(() => {
          const [wasRunning, match] = [isRunning(), pattern.exec(output())];
          if (!match && !wasRunning) throw new Error(`It ended without printing ${pattern}:\n${output()}`);
          return match?.[0];
        }, output),
      press: () => child.stdin.end('\r\n'),
      stop() {
        if (isRunning()) process.kill(-child.pid, 'SIGKILL');
        return done;
      },
    };
  }
}

/** Does what a click on the app's first world does. Gives the project's state, once it has a picture or an error. */
export async function openFirstWorld(address) {
  const call = async (name, options) => (await fetch(`${address}api/${name}`, options)).json();
  const library = await call('worlds');
  await call('open', { method: 'POST', body: JSON.stringify({ world: library.worlds[0].id }) });
  const project = await until(async () => {
    const { project } = await call('state');
    return (project?.error || project?.sheets[0]?.picture) && project;
  });
  return { library, project };
}
