import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, win32 } from 'node:path';

/** Gives what a Windows program printed, or nothing if it failed. `program` is a path below System32. */
export type Run = (program: string, args: string[]) => Promise<string>;

const VALUES = [
  ['HKEY_CURRENT_USER\\Software\\Valve\\Steam', 'SteamPath'],
  ['HKEY_LOCAL_MACHINE\\SOFTWARE\\WOW6432Node\\Valve\\Steam', 'InstallPath'],
];

const runProgram: Run = async (program, args) => {
  const { execFile } = await import('node:child_process');
  // The full path is given because Windows would look for a bare name in the working directory first.
  const file = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', program);
  return new Promise((resolve) => {
    execFile(file, args, { windowsHide: true, timeout: 30_000 }, (error, output) => resolve(error ? '' : output));
  });
};

/** The first text value of that name in a .reg file. One that may hold %variables% is written there as UTF-16 bytes. */
function exportedValue(text: string, name: string): string | undefined {
  const line = new RegExp(`^"${name}"=(?:"(.*)"|hex\\(2\\):(.*))`, 'im');
  const [, quoted, bytes] = line.exec(text.replace(/\\\r?\n */g, '')) ?? [];
  if (bytes) return Buffer.from(bytes.replaceAll(',', ''), 'hex').toString('utf16le').split('\0')[0];
  return quoted?.replace(/\\(.)/g, '$1');
}

/** reg.exe prints in the console's code page, which garbles what is not ASCII, but it writes files in UTF-16. */
async function queryThroughFile(run: Run, key: string, name: string): Promise<string | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'semap-registry-'));
  try {
    const file = join(folder, 'key.reg');
    await run('reg.exe', ['export', key, file, '/y']);
    return exportedValue(readFileSync(file, 'utf16le'), name);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function query(run: Run, key: string, name: string): Promise<string | undefined> {
  const value = /\sREG_(?:EXPAND_)?SZ +([^\r\n]+)/.exec(await run('reg.exe', ['query', key, '/v', name]))?.[1].trim();
  if (!value || !/[^ -~]|\?/.test(value)) return value;
  return (await queryThroughFile(run, key, name).catch(() => undefined)) ?? value;
}

export const registryValue = (key: string, name: string): Promise<string | undefined> => query(runProgram, key, name);

export async function steamFoldersInRegistry(run = runProgram): Promise<string[]> {
  const values = await Promise.all(VALUES.map(([key, name]) => query(run, key, name)));
  return values.filter((value) => value !== undefined);
}
