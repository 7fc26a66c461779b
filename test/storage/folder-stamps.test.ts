import { renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Inputs } from '../../src/storage/cache/inputs.js';
import { Store } from '../../src/storage/cache/store.js';
import { temporaryFolder } from '../support/folders.js';

test.each([
  ['added', (root) => writeFileSync(join(root, 'mod/b.sbc'), '')],
  ['renamed', (root) => renameSync(join(root, 'mod/a.sbc'), join(root, 'mod/c.sbc'))],
  ['lost behind a link', (root) => rmSync(join(root, 'target'), { recursive: true }), true],
])('a folder that is known by its stamp changes when an entry is %s', (_, change, hasLink) => {
  const root = temporaryFolder({ 'mod/a.sbc': '', 'target/x': '' });
  if (hasLink) symlinkSync(join(root, 'target'), join(root, 'mod/link'), 'junction');
  const look = () => {
    const inputs = new Inputs(root, new Store(join(root, '.semap')));
    const value = inputs.current(inputs.fact('list', 'mod'));
    inputs.save();
    return value;
  };
  utimesSync(join(root, 'mod'), 1000.123, 1000.123);
  const before = look();
  expect(look()).toBe(before);
  change(root);
  expect(look()).not.toBe(before);
});
