import type { Catalog, Edit, SaveContents, Settings, ValueKey } from '../protocol.js';
import { Checklist, Select, TextField, useSaved } from './fields.js';
import { words } from './wording.js';

export interface PanelProps {
  settings: Settings;
  catalog: Catalog;
  /** Left out while the save is being read, or if it cannot be. */
  save?: SaveContents;
}

const SIZES: [string, string][] = [
  ['1280 × 720', 'HD, 1280 × 720'],
  ['1920 × 1080', 'Full HD, 1920 × 1080'],
  ['2560 × 1440', 'QHD, 2560 × 1440'],
  ['3840 × 2160', '4K, 3840 × 2160'],
  ['2048 × 2048', 'Square, 2048 × 2048'],
  ['1080 × 1920', 'Phone, 1080 × 1920'],
];

/** Each is the `scale` for a picture whose longer side has 1,280 pixels. */
const TEXT_SIZES: [number, string][] = [
  [0.75, 'Small'],
  [1, 'Normal'],
  [1.25, 'Large'],
  [1.6, 'Very large'],
];

const RELIEFS: [string, string][] = [
  ['relief', 'Sunlit hills'],
  ['slope', 'Steep ground is dark'],
  ['bands', 'Flat colours by height'],
];

const PLANET_CHOICES: [string, string][] = [
  ['', 'None'],
  ['visited', 'Those I have been to, and space'],
  ['all', 'All of them, and space'],
  ['list', 'Let me choose'],
];

const setting =
  (key: ValueKey) =>
  (value: string | string[]): Edit => ({ kind: 'value', key, value: value.length ? value : null });

function sizeEdit(size: string): Edit {
  const [width, height] = size.split(' × ').map(Number);
  return { kind: 'size', width, height };
}

function Palettes({ settings, catalog }: PanelProps) {
  const [chosen, save] = useSaved({ value: settings.palette ?? '', toEdit: setting('palette') });
  return (
    <fieldset class="palettes">
      <legend>Colours</legend>
      {catalog.palettes.map(({ name, colors }) => (
        <label key={name} title={name === 'auto' ? 'Each planet in its own colours' : undefined}>
          <input
            type="radio"
            name="palette"
            checked={name === chosen}
            onChange={() => save(name)}
            style={{ background: `linear-gradient(120deg, ${colors.join()})` }}
          />
          {words(name)}
        </label>
      ))}
    </fieldset>
  );
}

function Planets({ settings: { planet, planets }, save }: PanelProps) {
  const names = save?.planets ?? [];
  if (save && !names.length) return <p class="quiet">This world has no planet, so its map shows space.</p>;
  const first = planet ?? names.find((name) => name === 'EarthLike') ?? names[0];
  return (
    <>
      <Select
        label="Planet of the main map"
        value={planet ?? ''}
        choices={[['', 'Where most of my things are'], ...names.map((name): [string, string] => [name, name])]}
        toEdit={setting('planet')}
      />
      <Select
        label="Maps of other planets"
        value={Array.isArray(planets) ? 'list' : (planets ?? '')}
        choices={PLANET_CHOICES.filter(([choice]) => choice !== 'list' || save)}
        toEdit={(choice) => setting('planets')(choice === 'list' ? [first] : choice)}
      />
      {Array.isArray(planets) && (
        <Checklist label="Planets" names={names} value={planets} toEdit={setting('planets')} />
      )}
    </>
  );
}

function TextSize({ settings: { crop, scale } }: PanelProps) {
  const unit = Array.isArray(crop.options.size) ? Math.max(...crop.options.size.map(Number)) / 1280 : 1;
  const [[nearest]] = [...TEXT_SIZES].sort(([a], [b]) => Math.abs(a * unit - scale) - Math.abs(b * unit - scale));
  return (
    <Select
      label="Size of text and lines"
      value={String(nearest)}
      choices={TEXT_SIZES.map(([size, name]) => [String(size), name])}
      toEdit={(size) => ({ kind: 'value', key: 'scale', value: +(Number(size) * unit).toFixed(2) })}
    />
  );
}

export function LookPanel(props: PanelProps) {
  const { title, crop, layers } = props.settings;
  const size = crop.name === 'fit' && Array.isArray(crop.options.size) && crop.options.size.join(' × ');
  const shade = layers.find(({ name }) => name === 'shade');
  return (
    <>
      <TextField label="Title" value={title ?? ''} toEdit={setting('title')} />
      <Palettes {...props} />
      {shade && (
        <Select
          label="Ground"
          value={String(shade.options.style ?? 'relief')}
          choices={RELIEFS}
          toEdit={(value) => ({ kind: 'option', list: 'layers', name: 'shade', option: 'style', value })}
        />
      )}
      <Select label="Picture size" value={size || 'As large as the route needs'} choices={SIZES} toEdit={sizeEdit} />
      <TextSize {...props} />
      <Planets {...props} />
    </>
  );
}
