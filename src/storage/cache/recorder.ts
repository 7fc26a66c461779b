import type { Config } from '../../api/config.js';
import type { Context, FolderEntry } from '../../api/context.js';
import type { Awaitable } from '../../api/geometry.js';
import { decodeText } from '../files/decode-text.js';
import { hashJson } from './hash.js';
import { type Facts, Inputs, MISSING, splitFact } from './inputs.js';
import { Store } from './store.js';

interface Memo<T> {
  facts: Facts;
  warnings: string[];
  value: T;
}

/** These settings say where the project lies, which does not change its maps, so they are not compared. */
const LOCATIONS = new Set(['file', 'root', 'out', 'cache']);

/** Gives hooks a context, and records the files and settings that they read and the warnings that they give. */
export class Recorder {
  readonly facts: Facts = {};
  readonly warnings = new Set<string>();
  /** The context for hooks. Its methods do not use `this`, so a hook may destructure it. */
  readonly context: Context;

  constructor(
    readonly inputs: Inputs,
    private readonly config: Config,
    /** Keeps one plugin's memos apart from another's. */
    private readonly owner = '',
  ) {
    this.context = {
      config: this.watched('config', config),
      warn: (message) => void this.warnings.add(String(message)),
      readFile: (path) => this.read(path),
      readText: (path) => decodeText(this.read(path)),
      readChunks: (path) => this.chunks(path),
      list: (path) => {
        const entries = inputs.list(path);
        this.note(inputs.fact('list', path));
        return entries;
      },
      kind: (path) => {
        const kind = this.note(inputs.fact('kind', path));
        return kind === MISSING ? undefined : (kind as FolderEntry['kind']);
      },
      depend: (path) => void this.note(inputs.fact('file', path)),
      env: (name) => {
        this.note(`env:${name}`);
        return process.env[name];
      },
      memo: (key, compute) => this.memo(this.owner, key, compute),
    };
  }

  /** The context for one plugin: what it memoises is dropped when `owner`, its source and options, changes. */
  contextFor(owner: string): Context {
    return { ...this.context, memo: (key, compute) => this.memo(owner, key, compute) };
  }

  current(fact: string): string {
    const [kind, subject] = splitFact(fact);
    if (kind !== 'config') return this.inputs.current(fact);
    return LOCATIONS.has(subject) ? '' : hashJson(this.config[subject as keyof Config]);
  }

  note(fact: string): string {
    this.facts[fact] = this.current(fact);
    return this.facts[fact];
  }

  /** Lists the facts of an earlier record whose values have changed since. */
  changed(facts: Facts): string[] {
    return Object.keys(facts).filter((fact) => this.current(fact) !== facts[fact]);
  }

  /** A view of `source` that notes each property that is read. */
  watched<T extends object>(kind: string, source: T, keys = Object.keys(source)): T {
    // Getters would not do, because reading a key that is absent must be recorded too.
    return new Proxy(source, {
      get: (target, key) => {
        if (typeof key === 'string' && (kind === 'config' || keys.includes(key))) {
          this.facts[`${kind}:${key}`] ??= this.current(`${kind}:${key}`);
        }
        return Reflect.get(target, key);
      },
    });
  }

  private read(path: string): Uint8Array {
    try {
      return this.inputs.read(path);
    } finally {
      this.note(this.inputs.fact('file', path));
    }
  }

  private *chunks(path: string): Generator<Uint8Array> {
    try {
      yield* this.inputs.chunks(path);
    } finally {
      this.note(this.inputs.fact('file', path));
    }
  }

  private async memo<T>(owner: string, key: string, compute: (context: Context) => Awaitable<T>): Promise<T> {
    const { store, root } = this.inputs;
    // A result may hold absolute paths, so it does not move with the project.
    const name = hashJson([root, owner, key]);
    let memo = store.json<Memo<T>>('memos', name);
    if (!memo || Object.entries(memo.facts).some(([fact, value]) => this.current(fact) !== value)) {
      const inner = new Recorder(this.inputs, this.config, owner);
      try {
        memo = { value: await compute(inner.context), facts: inner.facts, warnings: [...inner.warnings] };
      } finally {
        Object.assign(this.facts, inner.facts);
      }
      if (!this.inputs.unstable) store.put('memos', name, memo);
    }
    Object.assign(this.facts, memo.facts);
    for (const warning of memo.warnings) this.warnings.add(warning);
    return memo.value;
  }
}

/** A store that keeps nothing. */
export class NoStore extends Store {
  override json(): undefined {}
  override get(): undefined {}
  override put(): void {}
  override remove(): void {}
}

/** Makes a context for use outside a build. With no `config.cache`, nothing is kept or written. */
export function createContext(config: Partial<Config> & { root: string }): Context & { warnings: Set<string> } {
  const store = config.cache ? new Store(config.cache) : new NoStore('');
  const recorder = new Recorder(new Inputs(config.root, store), config as Config);
  return { ...recorder.context, warnings: recorder.warnings };
}
