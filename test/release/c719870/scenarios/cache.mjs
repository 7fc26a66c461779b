import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, crc32 } from 'node:zlib';

/** The release's caches and maps, as JSON from each path to its bytes in base64. */
const ARCHIVE = new URL('../left-behind.json.br', import.meta.url);
const FLAGS = '--savedir ../world/Save --contentdir ../world/Content --workshopdir ../world/Workshop --outdir flags';

/**
 * Replaces a folder's path in a cache entry with a made-up one of the same length, and corrects the checksum so that
 * the entry stays valid. An entry starts with the length of its JSON, that JSON's CRC-32, and the body's.
 */
function withoutPath(bytes, folder) {
  if (!bytes.includes(folder)) return bytes;
  const changed = Buffer.from(bytes.toString('latin1').replaceAll(folder, '/'.padEnd(folder.length, 'x')), 'latin1');
  const checksum = (entry) => crc32(entry.subarray(12, 12 + entry.readUInt32LE(0)));
  changed.writeUInt32LE((bytes.readUInt32LE(4) ^ checksum(bytes) ^ checksum(changed)) >>> 0, 4);
  return changed;
}

export const freezeCache = {
  project: 'upgrade',
  async run(at) {
    const given = at.files('.');
    for (const args of ['build', `${FLAGS} --cropend --endsize 32 --chapter P01-02`])
      assert.equal((await at.semap(args)).status, 0);
    const archive = {};
    for (const file of at.files('.').filter((file) => !given.includes(file))) {
      const bytes = withoutPath(readFileSync(at.path(file)), at.root);
      assert(!bytes.includes(at.checkout), `${file} names the checkout.`);
      archive[file] = bytes.toString('base64');
    }
    writeFileSync(ARCHIVE, brotliCompressSync(JSON.stringify(archive)));
  },
};

export function restore(at) {
  const archive = JSON.parse(brotliDecompressSync(readFileSync(ARCHIVE)));
  for (const [file, bytes] of Object.entries(archive)) at.write(file, Buffer.from(bytes, 'base64'));
}

/** Whether the checkout's code is the very code that wrote the cache, which alone may use it. */
function wroteTheCache(at) {
  const [[, { key }]] = JSON.parse(at.read(`.semap/written/${at.files('.semap/written')[0]}`));
  const dist = join(at.checkout, 'dist');
  const scripts = readdirSync(dist).filter((name) => name.endsWith('.js'));
  return scripts.some((name) => readFileSync(join(dist, name)).includes(key.split(' ')[0]));
}

function addUsersFiles(at) {
  at.write('maps/mine.txt', 'Not written by semap.');
  at.write('maps/P01/Stats.txt', 'Edited since.');
}

export const cacheScenarios = {
  'its cache is a miss, and no error': {
    project: 'upgrade',
    async run(at) {
      restore(at);
      const mayHit = wroteTheCache(at);
      const { json } = await at.semap('build --json');
      const hits = json.sheets.filter(({ status }) => status !== 'built').map(({ name }) => name);
      at.same('sheets taken from the cache of another version', mayHit ? [] : hits);
      at.same('no tile was painted by another version', mayHit || json.tilesPainted > 0);
      at.outputs('in maps', 'maps');
    },
  },

  'its maps are removed once they are stale': {
    project: 'upgrade',
    async run(at) {
      restore(at);
      addUsersFiles(at);
      at.outputs('left behind', 'maps');
      at.write(
        'semap.yaml',
        at
          .read('semap.yaml')
          .replace(/^chapters.*/m, '')
          .replace('tilemap, stats, ', ''),
      );
      await at.semap('build');
      at.outputs('in maps', 'maps');
    },
  },

  'clean removes its maps and its cache': {
    project: 'upgrade',
    async run(at) {
      restore(at);
      addUsersFiles(at);
      await at.semap('clean --config .');
      at.outputs('in maps', 'maps');
      at.same('the cache', at.files('.semap'));
    },
  },
};
