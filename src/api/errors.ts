/** A failure that the user can put right. Its message names the file and the cause, and is shown without a stack. */
export class SemapError extends Error {
  override name = 'SemapError';
}

/** A mistake in the project file or on the command line: exit status 2. */
export class ConfigError extends SemapError {
  override name = 'ConfigError';
}
