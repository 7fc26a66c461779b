import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { repository } from './needs.js';

/** Starts the built command. `output` grows as it prints; `done` gives it with the exit status. */
export function startSemap(args, cwd, env = {}) {
  const child = spawn(process.execPath, [join(repository, 'dist/cli.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return { child, output, done };
}

export const semap = (args, cwd, env = {}) => startSemap(args, cwd, env).done;

/** Every file below a folder but the cache's and the record of written files, sorted, with forward slashes. */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !/(^|\/)\.semap(\/|-files\.json$)/.test(path))
    .sort();
