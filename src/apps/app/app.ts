import { SemapError } from '../../api/errors.js';
import { EventStream } from '../serve/event-stream.js';
import { ProjectSession } from './project-session.js';
import type { AppState } from './protocol.js';
import { WorldLibrary } from './world-library.js';

/** The running app: the worlds that it offers, and the one project that is open. */
export class App {
  /** Sends the whole state to every open page when it changes. */
  readonly events = new EventStream();
  readonly library = new WorldLibrary();
  private session?: ProjectSession;
  private queue: Promise<unknown> = Promise.resolve();

  /** `base` is the path that the server's addresses start with. */
  constructor(private readonly base: string) {
    this.announce();
  }

  get project(): ProjectSession {
    if (!this.session) throw new SemapError('No map is open. Choose a world first.');
    return this.session;
  }

  state(): AppState {
    return { project: this.session?.state };
  }

  /** Runs actions one after another, so that a double click makes one project and two edits both count. */
  inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.queue.then(action);
    this.queue = result.catch(() => {});
    return result;
  }

  async open(file: string): Promise<void> {
    if (this.session?.file === file) return;
    await this.session?.close();
    this.session = new ProjectSession(file, `${this.base}builds`, () => this.announce());
    this.announce();
  }

  async close(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    this.announce();
    await session?.close();
  }

  private announce(): void {
    this.events.send(this.state());
  }
}
