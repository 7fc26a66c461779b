// Lets `npm run example` and `npm test` work on a fresh clone: installs the packages if need be, and builds.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const installed = existsSync(new URL('../node_modules/.package-lock.json', import.meta.url));
// Installing builds too.
execSync(installed ? 'npm run -s prepare' : 'npm ci --include=dev', { cwd, stdio: 'inherit' });
