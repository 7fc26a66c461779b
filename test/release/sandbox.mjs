// Runs a built checkout of semap on a throwaway copy of a frozen project.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 100_000;

/** The folder `project`, with the frozen `world` beside it and a home folder of its own. */
export class Sandbox {
  #children = [];

  constructor(checkout, frozen, project) {
    this.checkout = checkout;
    this.root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'semap-release-')));
    this.folder = join(this.root, 'project');
    fs.mkdirSync(this.folder);
    fs.cpSync(join(frozen, 'world'), this.path('../world'), { recursive: true });
    if (project) fs.cpSync(join(frozen, 'projects', project), this.folder, { recursive: true });
    const home = this.path('../home');
    this.env = { ...process.env, HOME: home, USERPROFILE: home, APPDATA: home, WORLD: this.path('../world') };
  }

  path = (name) => join(this.folder, name);
  has = (name) => fs.existsSync(this.path(name));
  read = (name) => fs.readFileSync(this.path(name), 'utf8');
  copy = (from, to) => fs.cpSync(this.path(from), this.path(to), { recursive: true });

  write(name, content) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  /** Every file below a folder, sorted, with forward slashes. */
  files(name) {
    if (!this.has(name)) return [];
    return fs
      .readdirSync(this.path(name), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.path(name), join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
      .sort();
  }

  /** Lets the project import the checkout as `semap`, and the named packages from the checkout's node_modules. */
  install(...packages) {
    fs.mkdirSync(this.path('node_modules/@types'), { recursive: true });
    fs.symlinkSync(this.checkout, this.path('node_modules/semap'), 'junction');
    for (const name of packages) {
      fs.symlinkSync(join(this.checkout, 'node_modules', name), this.path(`node_modules/${name}`), 'junction');
    }
  }

  /** The file that a package's manifest gives for a command. */
  bin(packageFolder, command) {
    const { bin } = JSON.parse(fs.readFileSync(join(packageFolder, 'package.json'), 'utf8'));
    return join(packageFolder, bin[command]);
  }

  /** Starts Node. `stdout` and `stderr` grow as it prints, and `done` resolves once it has a `status`. */
  startNode(args) {
    const child = spawn(process.execPath, args, { cwd: this.folder, env: this.env, stdio: ['ignore', 'pipe', 'pipe'] });
    const run = { child, stdout: '', stderr: '', status: undefined };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        run[name] += text;
      });
    }
    run.done = new Promise((resolve) => {
      child.on('close', (status, signal) => resolve(Object.assign(run, { status: status ?? signal })));
    });
    this.#children.push(run);
    return run;
  }

  /** Starts semap. The arguments are a list, or a text that is split at spaces. */
  start(args) {
    return this.startNode([this.bin(this.checkout, 'semap'), ...(Array.isArray(args) ? args : args.split(' '))]);
  }

  /** Waits for a condition while a command runs, and throws if the command ends first. */
  async until(run, condition) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await condition())) {
      if (run.status !== undefined || Date.now() > deadline) {
        throw new Error(`Waited in vain for ${condition}\n${run.stdout}${run.stderr}`);
      }
      await sleep(50);
    }
  }

  async close() {
    for (const { child } of this.#children) child.kill('SIGKILL');
    await Promise.all(this.#children.map(({ done }) => done));
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}
