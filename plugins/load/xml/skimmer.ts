import { isUtf8 } from 'node:buffer';
import { SemapError } from 'semap/plugin';
import { XmlElement } from './element.js';
import type { Outline } from './outline.js';
import { unescapeXml } from './values.js';

const [SPACE, BANG, QUOTE, APOSTROPHE, DASH, SLASH, OPEN, CLOSE, QUERY, BRACKET] = Buffer.from(' !"\'-/<>?[');

/** Bytes in one tag, comment or kept text. */
const LONGEST_PIECE = 100e6;

/** A call into native code costs more than looking at a few bytes. */
function nextTag(data: Buffer, from: number): number {
  const near = Math.min(from + 96, data.length);
  for (let at = from; at < near; at++) if (data[at] === OPEN) return at;
  return data.indexOf(OPEN, near);
}

/** Where the tag ends, or a document type's declarations start; -1 if that is not in `data`. */
function tagEnd(data: Buffer, from: number): number {
  for (let at = from; at < data.length; at++) {
    const byte = data[at];
    if (byte === CLOSE || byte === BRACKET) return at;
    if (byte === QUOTE || byte === APOSTROPHE) at = data.indexOf(byte, at + 1);
    if (at < 0) break;
  }
  return -1;
}

/** Node finds so short a string by its first byte, many bytes at a time. That pays when the byte is rare. */
const CLUE_LENGTH = 6;
const COMMONEST_FIRST = Buffer.from('etioarlnusdcbpyBOCMSmjxkhgfvw');

function rarestLetter(name: Buffer): number {
  const rarity = (index: number): number => COMMONEST_FIRST.indexOf(name[index]) >>> 0;
  let rarest = 0;
  for (let index = 1; index < name.length - 1; index++) if (rarity(index) > rarity(rarest)) rarest = index;
  return rarest;
}

function isName(data: Buffer, start: number, end: number, name: Buffer): boolean {
  if (end - start !== name.length) return false;
  for (let index = 0; index < name.length; index++) if (data[start + index] !== name[index]) return false;
  return true;
}

/**
 * Reads the elements of an outline from UTF-8 that arrives in pieces. It passes over any other element by searching
 * for its end tag, which is far quicker than parsing it.
 */
export class Skimmer {
  private root?: XmlElement;
  private isEmpty = true;
  private readonly open: { element: XmlElement; outline: Outline; name: Buffer }[] = [];
  /** The name of the element being passed over, and how many of that name are open. */
  private skipped: Buffer = Buffer.alloc(0);
  private skipDepth = 0;
  /** Where the part of that name starts that is searched for. */
  private clueStart = 0;
  /** Where that name, and `<!`, next occur in the piece at hand. */
  private nextName = -1;
  private nextBang = -1;
  private asLatin1?: string;
  /** The end of the last piece, where it stopped in the middle of something. */
  private held = Buffer.alloc(0);
  private heldLength = 0;
  /** For text that is not UTF-8. */
  private codePage = 'windows-1252';

  constructor(
    private readonly file: string,
    private readonly outline: Outline,
  ) {}

  push(piece: Buffer): void {
    if (this.root) return;
    this.isEmpty = false;
    const data = this.heldLength ? this.hold(piece, this.heldLength) : piece;
    const rest = data.subarray(this.scan(data));
    if (rest.length > LONGEST_PIECE) throw this.damaged('one value in it is longer than the limit of 100 MB');
    this.hold(rest, 0);
  }

  end(): XmlElement {
    if (this.root) return this.root;
    throw new SemapError(
      `${this.file} is ${this.isEmpty ? 'empty' : 'cut short or damaged'}. If the game is saving, try again. ` +
        "Otherwise use one of the copies in the save's Backup folder.",
    );
  }

  private damaged(cause: string): SemapError {
    return new SemapError(`${this.file} is damaged: ${cause}.`);
  }

  private hold(bytes: Buffer, offset: number): Buffer {
    this.heldLength = offset + bytes.length;
    if (this.heldLength > this.held.length) this.held = Buffer.concat([this.held], 2 * this.heldLength);
    bytes.copy(this.held, offset);
    return this.held.subarray(0, this.heldLength);
  }

  /** Gives the number of bytes dealt with. */
  private scan(data: Buffer): number {
    this.nextName = this.nextBang = -1;
    let at = 0;
    this.asLatin1 = undefined;
    while (!this.root) {
      const shortcut = !this.skipDepth && this.open.at(-1)?.outline.shortcut;
      if (shortcut) at = this.takeShortcut(shortcut, data, at);
      const start = this.skipDepth ? this.nextInSkipped(data, at) : nextTag(data, at);
      const parent = this.skipDepth ? undefined : this.open[this.open.length - 1];
      const wantsText = parent?.outline.children.length === 0;
      if (start < 0) return wantsText ? at : Math.max(at, data.length - this.skipped.length - 2);
      if (wantsText && start > at) parent.element.text += unescapeXml(this.decode(data, at, start));
      if (start + 1 === data.length) return start;
      const kind = data[start + 1];
      at = kind === BANG || kind === QUERY ? this.aside(data, start) : this.tag(data, start);
      if (at < 0) return start;
    }
    return data.length;
  }

  private takeShortcut({ pattern, take }: Required<Outline>['shortcut'], data: Buffer, from: number): number {
    this.asLatin1 ??= data.toString('latin1');
    // V8 copies only a short match. A longer one would keep the whole piece in memory.
    const decode = (captured: string): string =>
      /^[ -%'-~]{0,12}$/.test(captured)
        ? captured
        : unescapeXml(this.decode(Buffer.from(captured, 'latin1'), 0, captured.length));
    for (let at = from; ; at = pattern.lastIndex) {
      pattern.lastIndex = at;
      const match = pattern.exec(this.asLatin1);
      if (!match) return at;
      take(match, decode);
    }
  }

  /** The next tag that may end the skipped element, or hide such a tag. */
  private nextInSkipped(data: Buffer, from: number): number {
    const clue = this.skipped.subarray(this.clueStart, this.clueStart + CLUE_LENGTH);
    for (let at = from; this.nextName < from; at++) {
      at = data.indexOf(clue, at);
      const name = at - this.clueStart;
      if (at < 0) this.nextName = data.length;
      else if (data[name - 1] === OPEN) this.nextName = name - 1;
      else if (data[name - 1] === SLASH && data[name - 2] === OPEN) this.nextName = name - 2;
    }
    for (let at = from; this.nextBang < from; at++) {
      at = data.indexOf(BANG, at);
      if (at < 0) this.nextBang = data.length;
      else if (data[at - 1] === OPEN) this.nextBang = at - 1;
    }
    const next = Math.min(this.nextName, this.nextBang);
    return next < data.length ? next : -1;
  }

  /** A comment, a CDATA section or a declaration. Like `tag`, gives where it ends, or -1 if more is needed. */
  private aside(data: Buffer, start: number): number {
    const ending = data[start + 1] === QUERY ? '?>' : { [DASH]: '-->', [BRACKET]: ']]>' }[data[start + 2]];
    if (!ending) return tagEnd(data, start) + 1 || -1;
    const end = data.indexOf(ending, start + (ending === '-->' ? 4 : 2));
    if (end < 0) return -1;
    const parent = this.open.at(-1);
    if (ending === '?>' && !parent) {
      const declared = /encoding\s*=\s*["'](windows-125\d)/i.exec(data.toString('latin1', start, end));
      if (declared) this.codePage = declared[1];
    } else if (ending === ']]>' && !this.skipDepth && parent?.outline.children.length === 0) {
      parent.element.text += this.decode(data, start + '<![CDATA['.length, end);
    }
    return end + ending.length;
  }

  private tag(data: Buffer, start: number): number {
    const closes = data[start + 1] === SLASH;
    const from = start + (closes ? 2 : 1);
    let to = from;
    while (to < data.length && data[to] > SPACE && data[to] !== CLOSE && data[to] !== SLASH) to++;
    const end = tagEnd(data, to);
    if (end < 0) return -1;
    const empty = data[end - 1] === SLASH;

    if (this.skipDepth) {
      if (!empty && isName(data, from, to, this.skipped)) this.skipDepth += closes ? -1 : 1;
      return end + 1;
    }
    const parent = this.open[this.open.length - 1];
    if (closes) {
      if (!parent || !isName(data, from, to, parent.name)) {
        const found = JSON.stringify(`</${this.decode(data, from, Math.min(to, from + 60))}>`);
        throw this.damaged(`${found} stands where ${parent ? `<${parent.name}> should end` : 'it should start'}`);
      }
      this.close();
      return end + 1;
    }

    let outline: Outline | undefined;
    for (const child of parent ? parent.outline.children : [this.outline]) {
      if (child.name === '*' || isName(data, from, to, child.bytes)) {
        outline = child;
        break;
      }
    }
    if (outline) {
      const name = outline.name === '*' ? Buffer.from(data.subarray(from, to)) : outline.bytes;
      const attributes = end - to > 2 ? this.decode(data, to, end) : '';
      this.open.push({ element: new XmlElement(outline.name, attributes), outline, name });
      if (empty) this.close();
    } else if (!parent) {
      throw new SemapError(`${this.file} is not the file that the game writes: it has no <${this.outline.name}>.`);
    } else if (!empty) {
      // Most unwanted elements hold only a short text.
      const next = nextTag(data, end);
      const closer = next + 2 + to - from;
      if (next >= 0 && closer < data.length && data[next + 1] === SLASH && data[closer] === CLOSE) return closer + 1;
      this.skipped = Buffer.from(data.subarray(from, to));
      this.clueStart = rarestLetter(this.skipped);
      this.skipDepth = 1;
      this.nextName = -1;
      if (to === from) throw this.damaged(`a stray "<" stands in <${parent.name}>`);
    }
    return end + 1;
  }

  private close(): void {
    const { element, outline } = this.open[this.open.length - 1];
    this.open.pop();
    if (outline.take) outline.take(element);
    else if (this.open.length) this.open[this.open.length - 1].element.children.push(element);
    if (!this.open.length) this.root = element;
  }

  private decode(data: Buffer, start: number, end: number): string {
    let text = data.toString('utf8', start, end);
    if (text.includes('\ufffd') && !isUtf8(data.subarray(start, end))) {
      // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
      text = new TextDecoder(this.codePage).decode(data.subarray(start, end), { stream: true });
    }
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
