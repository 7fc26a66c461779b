import { spawn } from 'node:child_process';
import { win32 } from 'node:path';
import { SemapError } from '../../api/errors.js';

/** The program and arguments that show an `http:` address in the browser, or a folder in the file manager. */
export function openCommand(target: string, platform: string): [program: string, args: string[]] {
  if (platform !== 'win32') return [platform === 'darwin' ? 'open' : 'xdg-open', [target]];
  // Full paths, because Windows would look for a bare name in the working directory first.
  const windows = process.env.SystemRoot ?? 'C:\\Windows';
  if (target.startsWith('http:'))
    return [win32.join(windows, 'System32', 'rundll32.exe'), ['url.dll,FileProtocolHandler', target]];
  // Explorer splits an unquoted path at its commas. A Windows path cannot hold a quote.
  return [win32.join(windows, 'explorer.exe'), [`"${target}"`]];
}

/** Shows an address or a folder. No shell is involved, so nothing in a folder's name can become a command. */
export function openInDesktop(target: string): Promise<void> {
  const [program, args] = openCommand(target, process.platform);
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: 'ignore', detached: true, windowsVerbatimArguments: true });
    child.once('spawn', resolve);
    child.once('error', () => reject(new SemapError(`semap could not open ${target} for you. Go there yourself.`)));
    child.unref();
  });
}
