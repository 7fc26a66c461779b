// Makes the example's world, unless the same code has made it already, and builds its maps, or with --video its clips.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importSource, sourcesOfWorlds } from './import-source.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const hash = createHash('sha1');
for (const source of sourcesOfWorlds()) hash.update(source);
const stamp = `examples/world/made-by-${hash.digest('hex').slice(0, 10)}`;

if (!existsSync(stamp)) {
  console.log('Making a planet for the example. This takes about ten seconds, once.');
  rmSync('examples/world', { recursive: true, force: true });
  const { writeExampleWorld } = await importSource('src/apps/example/write-example.ts');
  writeExampleWorld('examples/world');
  writeFileSync(stamp, '');
}

const args = process.argv.slice(2).filter((argument) => argument !== '--video');
const isVideo = process.argv.includes('--video');
const command = ['dist/cli.js', 'build', '-c', `examples/${isVideo ? 'video' : 'semap'}.yaml`, ...args];
const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
const advice = isVideo
  ? `minimap.mov and recap.mov are in ${resolve('examples/maps/video/P03')}`
  : `Open ${resolve('examples/maps/tilemap.png')} first. Each episode has a folder beside it.`;
if (status === 0) console.log(`\n${advice}`);
process.exitCode = status ?? 1;
