const TOKEN = /\/\/[^\r\n]*|"((?:[^"\\]|\\.)*)"|([{}])|([^\s"{}]+)/g;

/** The folders in Steam's libraryfolders.vdf: under `path` keys, or under numbers in the old form. */
export function parseLibraryList(text: string): string[] {
  const folders: string[] = [];
  let depth = 0;
  let key: string | undefined;
  for (const [, quoted, brace, bare] of text.matchAll(TOKEN)) {
    const word = quoted ?? bare;
    if (brace) {
      depth += brace === '{' ? 1 : -1;
      key = undefined;
    } else if (word !== undefined && key === undefined) key = word;
    else if (word !== undefined && key !== undefined) {
      const isLibrary = key.toLowerCase() === 'path' || (depth === 1 && /^\d+$/.test(key));
      if (isLibrary && word) folders.push(word.replace(/\\([\\"])/g, '$1'));
      key = undefined;
    }
  }
  return folders;
}
