import { statSync } from 'node:fs';
import { type Context, SemapError } from 'semap/plugin';
import type { XmlElement } from './element.js';
import type { Outline } from './outline.js';
import { Skimmer } from './skimmer.js';
import { safeText } from './values.js';

export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The error for a damaged gzip file or zip entry. */
export class CannotUnpack extends SemapError {}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function tooLarge(file: string, limit: number): SemapError {
  const size = limit >= 1e9 ? `${limit / 1e9} GB` : `${limit / 1e6} MB`;
  return new SemapError(`${file} holds more than the limit of ${size}.`);
}

async function* gunzip(file: string, pieces: Pieces): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline, Readable }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const piece of pieces) yield Buffer.from(piece);
  }
  try {
    // The callback is empty because any failure is also thrown by the iteration.
    yield* pipeline(Readable.from(copies(), { objectMode: false }), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    if (error instanceof SemapError) throw error;
    throw new CannotUnpack(`${file} is cut short or damaged: it cannot be unpacked. If the game is saving, try again.`);
  }
}

async function* unpacked(file: string, pieces: Pieces): AsyncGenerator<Uint8Array> {
  const source = (async function* () {
    yield* pieces;
  })();
  try {
    const { value: first } = await source.next();
    if (!first) return;
    const all = (async function* () {
      yield first;
      yield* source;
    })();
    yield* first[0] === 0x1f && first[1] === 0x8b ? gunzip(file, all) : all;
  } finally {
    await source.return();
  }
}

function utf16Decoder([first, second]: Uint8Array) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be');
  return undefined;
}

/** A file's XML with gzip and UTF-16 undone. `limit` is in bytes, once unpacked. A piece is valid until the next. */
export async function* xmlPieces(file: string, pieces: Pieces, limit: number): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof utf16Decoder>;
  let size = 0;
  for await (const piece of unpacked(file, pieces)) {
    if (size === 0) decoder = utf16Decoder(piece);
    size += piece.length;
    if (size > limit) throw tooLarge(file, limit);
    yield decoder ? Buffer.from(decoder.decode(piece, { stream: true })) : asBuffer(piece);
  }
}

/** Reads a file of any size to its end, in little memory, and gives what the outline keeps. */
export async function skimFile(context: Context, file: string, outline: Outline, limit: number): Promise<XmlElement> {
  // The size is read outside the context, because it decides only whether the file is refused.
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > limit) throw tooLarge(file, limit);
  const skimmer = new Skimmer(file, outline);
  for await (const piece of xmlPieces(file, context.readChunks(file), limit)) skimmer.push(piece);
  const root = skimmer.end();
  const { guessed } = skimmer.decoder;
  if (guessed !== undefined) {
    context.warn(
      `${file} is not in UTF-8, so letters may have been misread, as in ${JSON.stringify(safeText(guessed).trim().slice(0, 40))}. ` +
        'In Notepad, choose Save As, and set Encoding to UTF-8.',
    );
  }
  return root;
}
