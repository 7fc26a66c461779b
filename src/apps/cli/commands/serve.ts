import { locateProject } from '../../../project/config/locate.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { parsePort } from '../../serve/http.js';
import { SiteServer } from '../../serve/site-server.js';
import { watchAndReport } from './watch.js';

const OPTIONS = { ...PROJECT_OPTIONS, port: { type: 'string' }, host: { type: 'string' } } as const;

/** The addresses that mean every network of this computer. */
const EVERYWHERE = ['0.0.0.0', '::'];

export async function run(args: string[]): Promise<number> {
  const { port = '8470', host = '127.0.0.1', ...project } = (await parseArguments('serve', args, OPTIONS)).values;
  const wanted = parsePort(port);
  locateProject(project);

  const server = new SiteServer(host);
  const bound = await server.listen(wanted);
  const shown = EVERYWHERE.includes(host) ? '127.0.0.1' : host;
  const address = `http://${shown.includes(':') ? `[${shown}]` : shown}:${bound}/`;
  console.log(`The site:  ${address}\nFor OBS:   ${address}live`);
  if (EVERYWHERE.includes(host)) console.log("Others on your network can open it too, by this computer's address.");
  try {
    return await watchAndReport({ ...project, extraOutputs: ['site'], onBuild: (result) => server.publish(result) });
  } finally {
    server.close();
  }
}
