/** More would scroll the first ones out of the window, and they mostly have one cause. */
const MOST_WARNINGS = 25;

/** Passes on the first warnings, and counts the rest. `about` ends the sentence that gives the count. */
export function warnOfFirst(warnings: readonly string[], about: string, warn: (message: string) => void): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(warning);
  if (warnings.length > MOST_WARNINGS)
    warn(`There are ${warnings.length - MOST_WARNINGS} more warnings about ${about}.`);
}
