import type { ValidateFunction } from 'ajv';

/** Validators by their schema's hash. scripts/precompile.mjs fills this in the bundle; as source it is empty. */
export const precompiled: Record<string, ValidateFunction | undefined> = {};
