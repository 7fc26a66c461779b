const CONTROL_CODE = /[^\P{Cc}\t\n\r]/u;
/** A terminal's whole command, such as the one for red, or else a single code. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CODES = /\x1b\[[\d;?]{0,32}[A-Za-z]|[^\P{Cc}\t\n\r]/gu;
/** Codes that some programs use between lines. Words must not run together when these go. */
const SEPARATORS = '\v\f\x85';

/** A text without the codes that a terminal would obey and that XML cannot hold. Tabs and line breaks stay. */
export function stripControlCodes(text: string): string {
  return CONTROL_CODE.test(text) ? text.replace(CODES, (code) => (SEPARATORS.includes(code) ? ' ' : '')) : text;
}
