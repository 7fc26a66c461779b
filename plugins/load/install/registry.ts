import { win32 } from 'node:path';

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
    execFile(file, args, { windowsHide: true, timeout: 10_000 }, (error, output) => resolve(error ? '' : output));
  });
};

async function query(run: Run, key: string, name: string): Promise<string | undefined> {
  const value = /\sREG_(?:EXPAND_)?SZ +([^\r\n]+)/.exec(await run('reg.exe', ['query', key, '/v', name]))?.[1].trim();
  if (!value || !/[^ -~]|\?/.test(value)) return value;
  // reg.exe garbles what is not ASCII. PowerShell does not, but takes far longer to start.
  const script = `[Console]::OutputEncoding = [Text.Encoding]::UTF8; (Get-ItemProperty 'Registry::${key}').${name}`;
  const args = ['-NoProfile', '-NonInteractive', '-Command', script];
  return (await run('WindowsPowerShell\\v1.0\\powershell.exe', args)).trim() || value;
}

export const registryValue = (key: string, name: string): Promise<string | undefined> => query(runProgram, key, name);

export async function steamFoldersInRegistry(run = runProgram): Promise<string[]> {
  const values = await Promise.all(VALUES.map(([key, name]) => query(run, key, name)));
  return values.filter((value) => value !== undefined);
}
