import { loadBuiltIns } from '../../src/apps/library/built-ins.js';

export const builtIns = await loadBuiltIns();
