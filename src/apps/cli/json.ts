const writeOutput = process.stdout.write.bind(process.stdout);

/** Sends whatever else is printed, such as a plugin's `console.log` on any thread, to standard error. */
export function reserveOutputForJson(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** The one way to standard output under `--json`. */
export function printJson(value: unknown): void {
  writeOutput(`${JSON.stringify(value, null, 2)}\n`);
}
