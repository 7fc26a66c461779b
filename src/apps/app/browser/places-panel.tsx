import { useState } from 'preact/hooks';
import { matchesAny } from '../../../../plugins/annotations/name-filter.js';
import type { Json } from '../../../api/geometry.js';
import type { Edit } from '../protocol.js';
import { Checkbox, Checklist, Select } from './fields.js';
import type { PanelProps } from './look-panel.js';

/** A server's world can have thousands of places. The rest are found by searching. */
const LISTED = 200;

const setOption = (option: string, value: Json): Edit => ({
  kind: 'option',
  list: 'layers',
  name: 'places',
  option,
  value,
});

const namesIn = (value: Json | undefined): string[] => [value ?? []].flat().map(String);

export function PlacesPanel({ settings, save }: PanelProps) {
  const [search, setSearch] = useState('');
  const use = settings.layers.find(({ name }) => name === 'places');
  const options = use?.options ?? {};
  const show = use ? String(options.show ?? 'own') : 'none';
  const [exclude, owners] = [namesIn(options.exclude), namesIn(options.owners)];
  const choose = (choice: string): Edit =>
    choice === 'none'
      ? { kind: 'switch', list: 'layers', name: 'places', on: false }
      : setOption('show', choice === 'own' ? null : choice);
  const [isExcluded, isIncluded, isOwner] = [
    exclude,
    options.include ? namesIn(options.include) : '*',
    owners.length ? owners : '*',
  ].map(matchesAny);
  const offered = (save?.places ?? []).filter(
    ({ name, owner = '', madeByGame }) => (show === 'all' || !madeByGame) && isIncluded(name) && isOwner(owner),
  );
  const places = [...new Set(offered.map(({ name }) => name))].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  const found = places.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <>
      <Select
        label="GPS places on the map"
        value={show}
        choices={[
          ['own', 'Those that players made'],
          ['all', "Also the game's own signals"],
          ['none', 'None'],
        ]}
        toEdit={choose}
      />
      <Checkbox
        label="Bases and vehicles"
        hint="They show even if their GPS place is hidden. Untick this to keep a base secret."
        value={settings.layers.some(({ name }) => name === 'grids')}
        toEdit={(on) => ({ kind: 'switch', list: 'layers', name: 'grids', on })}
      />
      {use && save && (save.players.length > 1 || owners.length > 0) && (
        <Checklist
          label="Whose places"
          hint="Tick nobody to show everyone's."
          names={save.players}
          value={owners}
          toEdit={(names) => setOption('owners', names)}
        />
      )}
      {use && save && (
        <section>
          <h3>Places</h3>
          <small class="quiet">
            {places.length
              ? 'Untick a place to keep its GPS entry off the maps.'
              : 'There is no such GPS entry yet. Add one in the game, and save.'}
          </small>
          {places.length > 12 && (
            <input
              type="search"
              aria-label="Search the places"
              placeholder="Search"
              onInput={(event) => setSearch(event.currentTarget.value)}
            />
          )}
          {found.slice(0, LISTED).map((name) => (
            <Checkbox
              key={name}
              label={name}
              value={!isExcluded(name)}
              toEdit={(on) => ({ kind: 'place', name, on })}
            />
          ))}
          {found.length > LISTED && <small class="quiet">Search to find the other {found.length - LISTED}.</small>}
        </section>
      )}
    </>
  );
}
