import { once } from 'node:events';
import { locateProject } from '../../../project/config/locate.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { createContext } from '../../../storage/cache/recorder.js';
import { App } from '../../app/app.js';
import { openInDesktop } from '../../app/desktop.js';
import { appRoutes } from '../../app/routes.js';
import { joinRunningApp, registerRunningApp } from '../../app/running-app.js';
import { AppServer } from '../../app/server.js';
import { parsePort } from '../../serve/http.js';
import { projectFileIn } from '../../setup/create-project.js';
import { printError } from '../print.js';

const OPTIONS = { config: PROJECT_OPTIONS.config, port: { type: 'string' }, 'no-open': { type: 'boolean' } } as const;

const DEFAULT_PORT = 8471;

/** The project that `-c` names or that is in the working directory, if any. */
function projectToOpen(config: string | undefined): string | undefined {
  const root = process.cwd();
  return config || projectFileIn(createContext({ root }), root) ? locateProject({ config }).file : undefined;
}

export async function run(args: string[]): Promise<number> {
  const { values } = await parseArguments('app', args, OPTIONS);
  const port = values.port === undefined ? undefined : parsePort(values.port);
  const file = projectToOpen(values.config);

  // Standard output gets the address and nothing else, so that a script can read it.
  async function show(address: string, message: string): Promise<void> {
    console.log(address);
    if (port && Number(new URL(address).port || 80) !== port) console.error(`The app is not on port ${port}.`);
    console.error(message);
    if (!values['no-open'])
      await openInDesktop(address).catch(() => console.error('Copy the address above into your browser.'));
  }

  const running = await joinRunningApp(file);
  if (running) {
    await show(running, 'semap is already running, at the address above.');
    return 0;
  }

  const server = new AppServer();
  const app = new App(server.base);
  const address = await server.start(port ?? DEFAULT_PORT, appRoutes(app));
  const unregister = registerRunningApp(address);
  // A plugin's stray timer or promise must not end the app.
  process.on('uncaughtException', printError);
  // Windows sends SIGHUP when the window is closed.
  const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  if (file) await app.open(file);
  await show(address, 'semap is running in your browser. Keep this window open, and close it when you are done.');
  await stopped;
  unregister();
  server.close();
  await app.close();
  return 0;
}
