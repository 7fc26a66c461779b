const writeOutput = process.stdout.write.bind(process.stdout);

/** Sends whatever else is printed, such as a plugin's `console.log` on any thread, to standard error. */
export function reserveOutputForJson(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** Prints to the real standard output, which nothing else reaches under `--json`. */
export function printJson(value: unknown): void {
  writeOutput(`${JSON.stringify(value, null, 2)}\n`);
}
