import { useState } from 'preact/hooks';
import type { PluginUse } from '../../../api/config.js';
import type { Json } from '../../../api/geometry.js';
import { CLIP_OUTPUTS, type Edit, type ListName, type OptionChoice, type PluginChoice } from '../protocol.js';
import { Checkbox, Select, TextField } from './fields.js';
import { Icon } from './icons.js';
import type { PanelProps } from './look-panel.js';
import { choiceName, hintOf, isForPlayers, optionName } from './option-names.js';
import { PLUGIN_NAMES } from './plugin-names.js';
import { clock, parseClock, words } from './wording.js';

/** Options that are a time in the episode. */
const TIMES = ['from', 'to'];

/** A typed number, with either decimal sign, or the seconds in 12:30. The server says what is wrong with anything else. */
const numberOr = (typed: string): Json => {
  const number = typed.includes(':') ? parseClock(typed) : Number(typed.replace(',', '.'));
  return typed.trim() ? (Number.isNaN(number) ? typed.trim() : number) : null;
};

/** The control for one option, chosen by its schema. */
function OptionField({ option, value, toEdit }: { option: OptionChoice; value?: Json; toEdit(value: Json): Edit }) {
  const common = { label: optionName(option.name), hint: hintOf(option.description) };
  const set = (next: Json) => toEdit(next === option.default ? null : next);
  if (option.type === 'number') {
    const placeholder = String(option.default ?? 'auto');
    return (
      <TextField
        {...common}
        value={typeof value === 'number' && TIMES.includes(option.name) ? clock(value) : String(value ?? '')}
        placeholder={placeholder}
        toEdit={(typed) => set(numberOr(typed))}
      />
    );
  }
  if (option.type === 'boolean' && option.default !== undefined)
    return <Checkbox {...common} value={Boolean(value ?? option.default)} toEdit={set} />;
  const values: Json[] = option.type === 'boolean' ? [true, false] : option.choices;
  const choices = values.map((one): [string, string] => [String(one), choiceName(String(one))]);
  return (
    <Select
      {...common}
      value={String(value ?? option.default ?? '')}
      choices={option.default === undefined ? [['', 'Automatic'], ...choices] : choices}
      toEdit={(chosen) => set(values.find((one) => String(one) === chosen) ?? null)}
    />
  );
}

function PluginRow({ list, plugin, use }: { list: ListName; plugin: PluginChoice; use?: PluginUse }) {
  const [isOpen, setOpen] = useState(false);
  const { name } = plugin;
  const [label, hint] = PLUGIN_NAMES[list][name] ?? [words(name), hintOf(plugin.description)];
  const options = use ? plugin.options.filter(isForPlayers) : [];
  const isFixed = list === 'outputs' && name === 'tilemap' && use !== undefined;
  return (
    <li>
      <div class="plugin" title={hintOf(plugin.description)}>
        <Checkbox
          label={label}
          hint={use && CLIP_OUTPUTS.includes(name) ? 'Press Render, under Episodes, to make it' : hint}
          value={!!use}
          disabled={isFixed}
          toEdit={(on) => ({ kind: 'switch', list, name, on })}
        />
        {options.length > 0 && (
          <button
            type="button"
            class="bare"
            aria-label={`Options of ${label}`}
            title="Options"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Icon name="options" />
          </button>
        )}
      </div>
      {isOpen && options.length > 0 && (
        <div class="options">
          {options.map((option) => (
            <OptionField
              key={option.name}
              option={option}
              value={use?.options[option.name]}
              toEdit={(value) => ({ kind: 'option', list, name, option: option.name, value })}
            />
          ))}
        </div>
      )}
    </li>
  );
}

/** A checkbox for each built-in layer or output, with its options. */
export function PluginList({ list, settings, catalog }: PanelProps & { list: ListName }) {
  const named = Object.keys(PLUGIN_NAMES[list]);
  const rank = ({ name }: PluginChoice) => (named.includes(name) ? named.indexOf(name) : named.length);
  // Any other crop makes no squares, so their box would do nothing.
  const offered = catalog[list].filter(({ name }) => name !== 'textures' || settings.crop.name === 'texture');
  const own = settings[list].filter((use) => !catalog[list].some(({ name }) => name === use.name));
  return (
    <>
      <ul class="plugins">
        {offered
          .sort((a, b) => rank(a) - rank(b))
          .map((plugin) => (
            <PluginRow
              key={plugin.name}
              list={list}
              plugin={plugin}
              use={settings[list].find(({ name }) => name === plugin.name)}
            />
          ))}
      </ul>
      {own.length > 0 && <p class="quiet">Your own plugins stay on: {own.map(({ name }) => name).join(', ')}.</p>}
    </>
  );
}
