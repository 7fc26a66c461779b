// Runs one scenario and collects the facts that are recorded from a release, or compared with that record.
import { Sandbox } from './sandbox.mjs';

const SITE_PAGES = ['site/index.html', 'site/live.html'];

/** Every leaf of a JSON value as `path: description`. All items of a list share one path. */
function leaves(value, describe, path = '') {
  if (Array.isArray(value)) return [`${path}: list`, ...value.flatMap((item) => leaves(item, describe, `${path}[]`))];
  if (value === null || typeof value !== 'object') return [`${path}: ${describe(value)}`];
  return Object.entries(value).flatMap(([key, item]) => leaves(item, describe, `${path}.${key}`));
}

class Observer extends Sandbox {
  facts = { same: {}, kept: {} };
  /** What the commands wrote to standard error, to explain a failure. */
  log = '';

  /** A value that no later version may change. */
  same(name, value) {
    this.facts.same[name] = value;
  }

  /** A list that later versions may add to. */
  kept(name, items) {
    this.facts.kept[name] = [...new Set(items)].sort();
  }

  /** The keys of a JSON value, and the type of each. Whether there are warnings is not promised. */
  keys(name, json) {
    const keys = leaves(json, (value) => (value === null ? 'null' : typeof value));
    const promised = keys.filter((key) => !key.includes('.warnings[]'));
    this.kept(`keys of ${name}`, promised);
  }

  /** The keys of a JSON value, and the value of each. */
  values(name, json) {
    this.kept(`values of ${name}`, leaves(json, JSON.stringify));
  }

  /** The names of the files in an output folder, without semap's own hidden records and the site's inner files. */
  outputs(name, folder) {
    const promised = (file) => !/(^|\/)\.semap/.test(file) && (!file.startsWith('site/') || SITE_PAGES.includes(file));
    this.same(`files ${name}`, this.files(folder).filter(promised));
  }

  /** Waits for a command, and notes its exit status. */
  async finish(name, run) {
    await run.done;
    this.log += `\n$ ${name}\n${run.stderr}${run.status ? run.stdout : ''}`;
    this.same(`status of ${name}`, run.status);
    return run;
  }

  /** Runs semap, and notes its exit status. Under --json it also notes the keys, and the result has `json`. */
  async semap(args, name = args) {
    const run = await this.finish(name, this.start(args));
    if (args.includes('--json')) {
      run.json = JSON.parse(run.stdout);
      this.keys(name, run.json);
    }
    return run;
  }

  /** Ends a command as Ctrl-C does. Windows cannot send that signal, so the status counts only elsewhere. */
  async interrupt(name, run) {
    run.child.kill('SIGINT');
    await this.finish(name, run);
    if (process.platform === 'win32') this.same(`status of ${name}`, 0);
  }
}

export async function observe(checkout, frozen, { project, run }) {
  const observer = new Observer(checkout, frozen, project);
  try {
    await run(observer);
    return { ...observer.facts, log: observer.log };
  } catch (cause) {
    throw new Error(`${cause.message}${observer.log}`, { cause });
  } finally {
    await observer.close();
  }
}
