import { type Context, type ImageFile, SemapError } from 'semap/plugin';
import type { Entry, ZipFile } from 'yauzl';
import { LIMITS } from '../limits.js';
import { CannotUnpack, tooLarge } from '../xml/stream.js';
import { byLowerCase, type Pack } from './pack.js';

const [STORED, DEFLATED] = [0, 8];

/** An archive that cannot be opened at all, as after a broken download. */
export class UnreadableArchive extends SemapError {}

interface Member {
  name: string;
  /** Its path from the mod's top folder, in lower case. */
  key: string;
  entry: Entry;
}

/** Lists an archive. Its names are only compared, and nothing is unpacked to disk. */
async function openArchive(path: string): Promise<{ zip: ZipFile; members: Member[] }> {
  const { default: yauzl } = await import('yauzl');
  let zip: ZipFile | undefined;
  const members: Member[] = [];
  try {
    // With `decodeStrings`, one odd name would make the whole archive unreadable.
    zip = await yauzl.openPromise(path, { autoClose: false, decodeStrings: false });
    for await (const entry of zip.eachEntry()) {
      const name = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      const key = name.toLowerCase().replace(/^(\.?\/)+/, '');
      if (!key.split('/').includes('..') && !key.startsWith('__macosx/')) members.push({ name, key, entry });
    }
  } catch (error) {
    zip?.close();
    throw new UnreadableArchive(`${path} cannot be read as a zip file`, { cause: error });
  }
  // Zipping a mod's folder, and not its contents, puts one more folder on top.
  if (!members.some(({ key }) => key.startsWith('data/'))) {
    for (const member of members) member.key = member.key.replace(/^[^/]+\/(?=data\/)/, '');
  }
  return { zip, members: members.sort(byLowerCase) };
}

export function zipPack(context: Context, path: string): Pack {
  context.depend(path);
  const damaged = (name: string): SemapError =>
    new CannotUnpack(`${name} in ${path} is damaged: it cannot be unpacked.`);

  function checkMethod({ name, entry }: Member): void {
    if (!entry.isEncrypted() && [STORED, DEFLATED].includes(entry.compressionMethod)) return;
    throw new SemapError(
      `${name} in ${path} has a password, or is packed in an unusual way. Unpack the mod to a folder.`,
    );
  }

  async function* read(zip: ZipFile, member: Member): AsyncGenerator<Uint8Array> {
    checkMethod(member);
    if (member.entry.uncompressedSize > LIMITS.dataFile) throw tooLarge(`${member.name} in ${path}`, LIMITS.dataFile);
    try {
      yield* await zip.openReadStreamPromise(member.entry);
    } catch {
      throw damaged(member.name);
    }
  }

  async function locate(zip: ZipFile, member: Member): Promise<ImageFile> {
    checkMethod(member);
    const { name, entry } = member;
    const { fileDataStart: offset } = await zip.readLocalFileHeaderPromise(entry, { minimal: true }).catch(() => {
      throw damaged(name);
    });
    return {
      path,
      entry: { name, offset, length: entry.compressedSize, deflated: entry.compressionMethod === DEFLATED },
    };
  }

  return {
    async *dataFiles() {
      const { zip, members } = await openArchive(path);
      try {
        for (const member of members.filter(({ key }) => key.startsWith('data/') && key.endsWith('.sbc'))) {
          yield { name: `${member.name} in ${path}`, read: () => read(zip, member) };
        }
      } finally {
        zip.close();
      }
    },

    async images(folder) {
      const prefix = `${folder.join('/').toLowerCase()}/`;
      const { zip, members } = await openArchive(path);
      try {
        const images = new Map<string, ImageFile>();
        for (const member of members.filter(({ key }) => key.startsWith(prefix))) {
          const name = member.key.slice(prefix.length);
          if (/^[^/]+\.(png|dds)$/.test(name)) images.set(name, await locate(zip, member));
        }
        return images;
      } finally {
        zip.close();
      }
    },
  };
}
