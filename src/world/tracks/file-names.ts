const DATED = String.raw`\d{4}-\d\d-\d\d-\d{6}(?:-\d+)?`;
const FIRST_OF_RUN = new RegExp(String.raw`^(?:track|saves)-${DATED}\.csv$`, 'i');
const FROM_SAVES = new RegExp(`^saves-${DATED}`, 'i');

/**
 * Whether the mod or semap began this file when a world was loaded, as they do `track-2026-03-01-190405.csv` and
 * `saves-2026-03-01-190405.csv`. That may have been a backup, so no line leads into the file from another.
 */
export const beginsRun = (name: string): boolean => FIRST_OF_RUN.test(name);

export const isFromSaves = (name: string): boolean => FROM_SAVES.test(name);

/** Excel keeps a lock file named `~$…` beside a file that is open, and macOS one named `._…` on other disks. */
export const isTrackFile = (name: string): boolean => /^[^.~].*\.csv$/i.test(name);
