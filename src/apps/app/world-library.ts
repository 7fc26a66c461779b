import { rmSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { findPath, subfolders, thisMachine } from '../../../plugins/load/install/machine.js';
import type { SaveFiles } from '../../../plugins/load/install/worlds.js';
import { listWorlds } from '../../../plugins/load/save/list-worlds.js';
import { locateSave, worldName } from '../../../plugins/load/save/locate.js';
import type { Context } from '../../api/context.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import { expandPath } from '../../project/config/expand-path.js';
import { Source } from '../../project/config/source.js';
import { hashJson } from '../../storage/cache/hash.js';
import { createContext } from '../../storage/cache/recorder.js';
import { createProject, projectFileIn, refuseSaveFolder } from '../setup/create-project.js';
import { findProjectsFolder, makeProjectFolder } from './project-folders.js';
import type { Library } from './protocol.js';
import { type Body, textOf } from './request-body.js';

const EXAMPLE = 'Example';

interface FoundProject {
  name: string;
  file: string;
  /** The id of the world that it maps, if that can be told. */
  world?: string;
}

/** A context remembers what it has read, so each request takes a new one. */
const freshContext = (): Context => createContext({ root: process.cwd() });

const worldId = (context: Context, folder: string): string => hashJson(thisMachine(context).realPath(folder));

async function worldOfProject(context: Context, file: string): Promise<string | undefined> {
  try {
    const { save } = new Source(file, context.readText(file)).data();
    return worldId(context, (await locateSave(context, expandPath(String(save), context.env), dirname(file))).folder);
  } catch {
    return undefined;
  }
}

/** The worlds on this computer, and their projects in `Documents/semap`. */
export class WorldLibrary {
  private readonly folder = findProjectsFolder();
  /** The thumbnail files of the worlds that were listed, by id. */
  private readonly thumbnails = new Map<string, string>();

  async list(): Promise<Library> {
    const context = freshContext();
    const projects = await this.projects(context);
    const worlds = (await listWorlds(context, process.cwd())).map(({ name, folder, saved }) => {
      const id = worldId(context, folder);
      const picture = findPath(thisMachine(context), folder, ['thumb.jpg'], 'file');
      if (picture) this.thumbnails.set(id, picture);
      const hasProject = projects.some(({ world }) => world === id);
      return { id, name, folder, saved: +saved, thumbnail: picture && `thumbnails/${id}`, hasProject };
    });
    const opened = new Set(worlds.map(({ id }) => projects.find(({ world }) => world === id)));
    const others = projects.filter((project) => !opened.has(project));
    return { worlds, projects: others.map(({ name }) => name), folder: await this.folder };
  }

  /** A thumbnail that is a link to somewhere outside its save is not read. */
  async thumbnail(id: string): Promise<Buffer | undefined> {
    const file = this.thumbnails.get(id);
    if (!file || dirname(await realpath(file)) !== (await realpath(dirname(file)))) return undefined;
    return readFile(file);
  }

  /** The project file for an `OpenRequest`. The project is made if it is not there yet. */
  async projectFor(request: Body): Promise<string> {
    const context = freshContext();
    const projects = await this.projects(context);
    const named = (wanted: unknown) => projects.find(({ name }) => name === wanted)?.file;
    if (request.example) return named(EXAMPLE) ?? this.createExample(context);
    if (request.project !== undefined) {
      const file = named(request.project);
      if (!file) throw new SemapError(`That map is no longer in ${await this.folder}.`);
      return file;
    }

    const save = await this.chosenSave(context, request);
    const typed = textOf(request.content ?? '', 'content');
    const content = typed ? resolve(expandPath(typed, context.env)) : undefined;
    if (content && context.kind(content) !== 'folder') throw new ConfigError(`There is no folder ${content}.`);
    const existing = projects.find(({ world }) => world === worldId(context, save.folder));
    if (existing && !content) return existing.file;
    const name = (await worldName(context, save)) ?? basename(save.folder);
    return this.inNewFolder(context, name, (folder) => createProject(context, folder, save, { content }));
  }

  private async chosenSave(context: Context, request: Body): Promise<SaveFiles> {
    if (request.world === undefined) {
      const typed = textOf(request.save, 'save');
      if (!typed) throw new ConfigError("Paste the path of the world's folder first.");
      return locateSave(context, expandPath(typed, context.env), process.cwd());
    }
    const worlds = await listWorlds(context, process.cwd());
    const world = worlds.find(({ folder }) => worldId(context, folder) === request.world);
    if (!world) throw new SemapError('That world is no longer on this computer.');
    return locateSave(context, world.folder, process.cwd());
  }

  private async createExample(context: Context): Promise<string> {
    return this.inNewFolder(context, EXAMPLE, (await import('../setup/create-example.js')).createExample);
  }

  private async inNewFolder(context: Context, name: string, create: (folder: string) => unknown): Promise<string> {
    refuseSaveFolder(context, await this.folder);
    const folder = makeProjectFolder(await this.folder, name);
    try {
      await create(folder);
    } catch (error) {
      rmSync(folder, { recursive: true, force: true });
      throw error;
    }
    return join(folder, 'semap.yaml');
  }

  private async projects(context: Context): Promise<FoundProject[]> {
    const projects: FoundProject[] = [];
    for (const folder of subfolders(thisMachine(context), await this.folder)) {
      const file = projectFileIn(context, folder);
      if (file) projects.push({ name: basename(folder), file, world: await worldOfProject(context, file) });
    }
    return projects;
  }
}
