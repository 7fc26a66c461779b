import { isUtf8 } from 'node:buffer';

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/i;
/** Encodings with several bytes to a letter, whose text can pass for UTF-8 by chance. */
const MULTIBYTE = /^(gb|big5|euc-|shift_jis)/;
/** Names that Windows has for those encodings, and `TextDecoder` lacks. */
const WINDOWS_NAMES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

function declaredDecoder(start: Buffer): InstanceType<typeof TextDecoder> | undefined {
  const name = DECLARATION.exec(start.toString('latin1', 0, 200))?.[1];
  try {
    const decoder = name ? new TextDecoder(WINDOWS_NAMES[name.replace(/^(cp|windows)-?/i, '')] ?? name) : undefined;
    return decoder?.encoding.startsWith('utf') ? undefined : decoder;
  } catch {
    // An unknown name counts as none.
    return undefined;
  }
}

/** Whether text that was read as UTF-8 has several letters beyond ASCII for each byte that could not be read. */
const isMostlyUtf8 = (text: string): boolean =>
  text.replace(/[\p{ASCII}\ufffd]+/gu, '').length > 2 * text.replace(/[^\ufffd]+/g, '').length;

/** Decodes a document's text. The game writes UTF-8, but people edit its files and save them in a Windows code page. */
export class XmlDecoder {
  /** The first text that was neither UTF-8 nor in a declared encoding, as it was read. */
  guessed?: string;
  private readonly declared: ReturnType<typeof declaredDecoder>;
  private readonly isMultibyte: boolean;

  /** `start` is the beginning of the document. */
  constructor(start: Buffer) {
    this.declared = declaredDecoder(start);
    this.isMultibyte = MULTIBYTE.test(this.declared?.encoding ?? '');
  }

  /** Also turns all line ends into `\n`. */
  decode(data: Buffer, start = 0, end = data.length): string {
    let text = data.toString('utf8', start, end);
    const isBroken = text.includes('\ufffd') && !isUtf8(data.subarray(start, end));
    if (isBroken && !this.declared && isMostlyUtf8(text)) this.guessed ??= text;
    else if (isBroken || this.isMultibyte) {
      const decoder = this.declared ?? new TextDecoder('windows-1252');
      // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
      text = decoder.decode(data.subarray(start, end), { stream: !this.isMultibyte });
      if (!this.declared) this.guessed ??= text;
    }
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
