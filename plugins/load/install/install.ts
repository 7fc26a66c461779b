import type { ModItem } from '../save/settings.js';
import { distinctPaths, findPath, type Machine } from './machine.js';
import { APP_ID, findLibraries, libraryAround, steamFolders } from './steam.js';
import { findUserFolders, userFolderAround } from './user-folders.js';

/** The absolute paths that the project gives. */
export interface KnownFolders {
  save: string;
  content?: string;
  workshop?: string;
}

function once<T>(compute: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}

/** The game's content and the mods, as seen from one save. Steam's folders are searched only for what is not given. */
export class Install {
  constructor(
    private readonly machine: Machine,
    private readonly known: KnownFolders,
  ) {}

  private readonly libraries = once(async () => {
    const { machine, known } = this;
    const around = [known.content, known.save].map((path) => path && libraryAround(machine, path));
    return distinctPaths(machine, [...around, ...(await findLibraries(machine))]);
  });

  /** The user folder that holds the save, then this computer's others, since a copied save still uses their mods. */
  private readonly userFolders = once(async () => {
    const { machine, known } = this;
    return distinctPaths(machine, [userFolderAround(machine, known.save), ...(await findUserFolders(machine))]);
  });

  /** Where Content may be, best first. */
  readonly contentPlaces = once(async (): Promise<string[]> => {
    const { machine, known } = this;
    const { join, dirname, basename } = machine.path;
    // People also give the folder above Content, or the one below it.
    if (known.content) {
      const above = basename(known.content).toLowerCase() === 'data' ? [dirname(known.content)] : [];
      return [known.content, join(known.content, 'Content'), ...above];
    }
    const user = userFolderAround(machine, known.save);
    const libraries = await this.libraries();
    return [
      // Torch installs the server beside its Instance folder.
      ...(user ? [join(dirname(user), 'Content')] : []),
      ...['SpaceEngineers', 'SpaceEngineersDedicatedServer'].flatMap((game) =>
        libraries.map((library) => join(library, 'common', game, 'Content')),
      ),
      ...(libraries.length ? [] : await steamFolders(machine)).map((steam) =>
        join(steam, 'steamapps', 'common', 'SpaceEngineers', 'Content'),
      ),
    ];
  });

  readonly content = once(async () =>
    (await this.contentPlaces()).find(
      (place) => this.machine.kind(place) === 'folder' && findPath(this.machine, place, ['Data'], 'folder'),
    ),
  );

  /** Folders that hold a folder for each workshop mod. A server's own copy is the one that its world uses. */
  private readonly workshops = once(async (): Promise<string[]> => {
    const { machine, known } = this;
    const { join } = machine.path;
    const { workshop } = known;
    if (workshop) {
      const below = [join(workshop, 'content', APP_ID), join(workshop, APP_ID)];
      return [below.find((folder) => machine.kind(folder) === 'folder') ?? workshop];
    }
    const ofUser = (user: string | undefined): string | undefined => user && join(user, 'content', APP_ID);
    return distinctPaths(machine, [
      ofUser(userFolderAround(machine, known.save)),
      ...(await this.libraries()).map((library) => join(library, 'workshop', 'content', APP_ID)),
      ...(await this.userFolders()).map(ofUser),
    ]);
  });

  private async userPlaces(name: string): Promise<string[]> {
    return (await this.userFolders()).map((user) => this.machine.path.join(user, name));
  }

  /** Every folder in which mods are looked for. */
  async modPlaces(): Promise<string[]> {
    return [...(await this.workshops()), ...(await this.userPlaces('Mods')), ...(await this.userPlaces('cache'))];
  }

  /** A mod's folder or archive. */
  async findMod({ name, id, isModIo }: ModItem): Promise<string | undefined> {
    const workshops = await this.workshops();
    if (id && isModIo) {
      const cached = this.firstOf(await this.userPlaces('cache'), [`${id}.zip`, id]);
      // The two services number their mods apart, so Steam's mod of this number is another one.
      return cached ?? (this.known.workshop && this.firstOf(workshops, [`${id}.zip`, id]));
    }
    for (const workshop of id ? workshops : []) {
      const found = this.inWorkshop(workshop, id as string);
      if (found) return found;
    }
    const names = id ? [`${id}.sbm`, `${id}.zip`, name] : [name, `${name}.zip`, `${name}.sbm`];
    return this.firstOf([...(await this.userPlaces('Mods')), ...(this.known.workshop ? workshops : [])], names);
  }

  private readonly listings = new Map<string, Map<string, string>>();

  /** Finds a name in a folder, in any letter case. The folder is listed once, so that a build has one thing to check for all mods. */
  private entry(folder: string, name: string): string | undefined {
    const listing =
      this.listings.get(folder) ??
      new Map(this.machine.list(folder).map((entry) => [entry.name.toLowerCase(), entry.name]));
    this.listings.set(folder, listing);
    const found = listing.get(name.toLowerCase());
    return found && this.machine.path.join(folder, found);
  }

  private firstOf(folders: string[], names: string[]): string | undefined {
    for (const folder of folders) {
      const found = names.map((name) => this.entry(folder, name)).find(Boolean);
      if (found) return found;
    }
    return undefined;
  }

  private inWorkshop(workshop: string, id: string): string | undefined {
    const folder = this.entry(workshop, id);
    if (!folder) return undefined;
    if (this.machine.list(this.machine.path.join(folder, 'Data')).length) return folder;
    const entries = this.machine.list(folder);
    if (!entries.length) return undefined;
    if (entries.some((entry) => entry.name.toLowerCase() === 'data')) return folder;
    const archive = entries.findLast((entry) => /(_legacy\.bin|\.sbm|\.zip)$/i.test(entry.name));
    return archive ? this.machine.path.join(folder, archive.name) : folder;
  }
}
