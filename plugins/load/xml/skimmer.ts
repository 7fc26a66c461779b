import { SemapError } from 'semap/plugin';
import {
  BANG,
  BRACKET,
  CLOSE,
  DASH,
  isName,
  nextTag,
  OPEN,
  QUERY,
  rarestLetter,
  SLASH,
  SPACE,
  tagEnd,
} from './bytes.js';
import { XmlElement } from './element.js';
import { XmlDecoder } from './encoding.js';
import type { Outline } from './outline.js';
import { safeText, unescapeXml } from './values.js';

/** Bytes in one tag, comment or kept text. */
const LONGEST_VALUE = 100e6;

/** Node finds a string of up to this length by its first byte, which is very quick when that byte is rare. */
const CLUE_LENGTH = 6;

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
  /** The end of the last piece, where it stopped in the middle of something. */
  private held = Buffer.alloc(0);
  private heldLength = 0;
  /** Replaced when the document's declaration has been read. */
  decoder = new XmlDecoder(Buffer.alloc(0));

  constructor(
    private readonly file: string,
    private readonly outline: Outline,
  ) {}

  push(piece: Buffer): void {
    if (this.root) return;
    this.isEmpty = false;
    const data = this.heldLength ? this.hold(piece, this.heldLength) : piece;
    const rest = data.subarray(this.scan(data));
    if (rest.length > LONGEST_VALUE) throw this.damaged('one value in it is longer than the limit of 100 MB');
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

  /** Gives the number of bytes dealt with. The rest is the start of something that goes on in the next piece. */
  private scan(data: Buffer): number {
    this.nextName = this.nextBang = -1;
    let at = 0;
    while (!this.root) {
      const shortcut = !this.skipDepth && this.open.at(-1)?.outline.shortcut;
      if (shortcut) at = shortcut(data, at, this.decoder);
      const start = this.skipDepth ? this.nextInSkipped(data, at) : nextTag(data, at);
      const parent = this.skipDepth ? undefined : this.open[this.open.length - 1];
      const wantsText = parent?.outline.children.length === 0;
      if (start < 0) return wantsText ? at : Math.max(at, data.length - this.skipped.length - 2);
      if (wantsText && start > at) parent.element.text += unescapeXml(this.decoder.decode(data, at, start));
      if (start + 1 === data.length) return start;
      const kind = data[start + 1];
      at = kind === BANG || kind === QUERY ? this.commentOrDeclaration(data, start) : this.tag(data, start);
      if (at < 0) return start;
    }
    return data.length;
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
  private commentOrDeclaration(data: Buffer, start: number): number {
    const ending = data[start + 1] === QUERY ? '?>' : { [DASH]: '-->', [BRACKET]: ']]>' }[data[start + 2]];
    if (!ending) return tagEnd(data, start) + 1 || -1;
    const end = data.indexOf(ending, start + (ending === '-->' ? 4 : 2));
    if (end < 0) return -1;
    const parent = this.open.at(-1);
    if (ending === '?>' && !parent && data.toString('latin1', start, start + 6) === '<?xml ') {
      // A byte-order mark stands before the declaration, and overrules it.
      if (data[0] !== 0xef) this.decoder = new XmlDecoder(data.subarray(start, end));
    } else if (ending === ']]>' && !this.skipDepth && parent?.outline.children.length === 0) {
      parent.element.text += safeText(this.decoder.decode(data, start + '<![CDATA['.length, end));
    }
    return end + ending.length;
  }

  /** Opens, closes or skips an element. Gives where to go on, or -1 if the tag is cut off. */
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
        const found = JSON.stringify(`</${this.decoder.decode(data, from, Math.min(to, from + 60))}>`);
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
      const attributes = end - to > 2 ? this.decoder.decode(data, to, end) : '';
      this.open.push({ element: new XmlElement(outline.name, attributes), outline, name });
      if (empty) this.close();
    } else if (!parent) {
      throw new SemapError(`${this.file} is not the file that the game writes: it has no <${this.outline.name}>.`);
    } else if (!empty) {
      // Most unwanted elements hold only a short text, so the next tag is already their end.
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
}
