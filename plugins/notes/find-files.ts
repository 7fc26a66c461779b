import type { Context } from 'semap/plugin';

/** How many folders deep `**` looks. A link that leads back to its own folder would otherwise be followed for ever. */
const MAX_DEPTH = 12;

/** The files that are read when `notes:` names a folder. */
const NOTES_FILES = '*.{md,markdown,txt}';

type Matcher = (pattern: string, options: { nocase: boolean }) => (name: string) => boolean;

const below = (folder: string, name: string): string =>
  folder === '.' ? name : `${folder.replace(/\/$/, '')}/${name}`;

/**
 * The files below a folder that match the steps of a pattern. It lists through the context, so a new file is
 * noticed.
 */
function walk(context: Context, folder: string, steps: string[], matcher: Matcher, depth = 0): string[] {
  const [step, ...rest] = steps;
  if (step === undefined) return context.kind(folder) === 'file' ? [folder] : [];
  const into = (name: string, next: string[]) => walk(context, below(folder, name), next, matcher, depth + 1);
  // A folder's real name may well have brackets in it.
  if (!/[*?]/.test(step) && context.kind(below(folder, step))) return into(step, rest);
  const entries = context.list(folder);
  if (step !== '**') {
    const matches = matcher(step, { nocase: true });
    // Notepad saves P01.md as P01.md.txt, and Windows then hides the .txt.
    const isMatch = (name: string): boolean =>
      matches(name) || (/\.md\.txt$/i.test(name) && matches(name.slice(0, -4)));
    return entries.filter(({ name }) => isMatch(name)).flatMap(({ name }) => into(name, rest));
  }
  const folders = entries.filter(
    ({ name, kind }) => kind === 'folder' && !/^\.|^node_modules$/.test(name) && depth < MAX_DEPTH,
  );
  return [
    ...walk(context, folder, rest.length > 0 ? rest : [NOTES_FILES], matcher, depth),
    ...folders.flatMap(({ name }) => into(name, steps)),
  ];
}

/** The files that `notes:` names, each once. */
export async function findNotes(context: Context): Promise<string[]> {
  const found = new Set<string>();
  const { default: picomatch } = await import('picomatch');
  for (const typed of context.config.notes) {
    const pattern = typed.replaceAll('\\', '/');
    const [start = ''] = /^(?:\/\/[^/]+\/[^/]+\/|(?:[a-z]:)?\/)/i.exec(pattern) ?? [];
    const steps = pattern.slice(start.length).split('/').filter(Boolean);
    if (!/[*?]/.test(pattern) && context.kind(pattern) === 'folder') steps.push(NOTES_FILES);
    const files = walk(context, start || '.', steps, picomatch);
    if (files.length === 0) context.warn(`No file matches "${typed}", which is under notes: in the project file.`);
    for (const file of files) found.add(file);
  }
  return [...found];
}
