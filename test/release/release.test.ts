import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { repository } from '../support/needs.js';
import { observe } from './observe.mjs';

const here = join(repository, 'test/release');
const releases = readdirSync(here, { withFileTypes: true }).filter((entry) => entry.isDirectory());

for (const { name: release } of releases) {
  const frozen = join(here, release);
  const { scenarios } = await import(pathToFileURL(join(frozen, 'scenarios.mjs')).href);
  const recorded = JSON.parse(readFileSync(join(frozen, 'recorded.json'), 'utf8'));

  describe(`as in the release ${release}`, () => {
    for (const name of new Set([...Object.keys(recorded), ...Object.keys(scenarios)])) {
      test(name, async () => {
        const { same, kept, log } = await observe(repository, frozen, scenarios[name]);
        const lost = Object.entries<string[]>(recorded[name].kept).flatMap(([list, items]) =>
          items.filter((item) => !kept[list]?.includes(item)).map((item) => `${list}: ${item}`),
        );
        expect({ ...same, lost }, log).toEqual({ ...recorded[name].same, lost: [] });
      });
    }
  });
}
