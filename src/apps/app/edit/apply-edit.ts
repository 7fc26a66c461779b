import { type Document, isMap } from 'yaml';
import type { Config } from '../../../api/config.js';
import { ConfigError } from '../../../api/errors.js';
import type { DefaultPlugins } from '../../../project/config/built-ins.js';
import type { Catalog, OptionChoice, ValueKey } from '../protocol.js';
import { type Body, notAllowed, numberOf, textOf } from '../request-body.js';
import { removeChapter, setChapter } from './chapters.js';
import { excludedPlaces } from './places.js';
import { PluginList, type SwitchedOff } from './plugin-list.js';
import { moveRecordings, switchTracksOn } from './recordings.js';
import { ownMap, ownNode, setKey, topLevel } from './yaml-nodes.js';

/** What an edit needs to know besides the request. */
export interface EditBasis {
  config: Config;
  catalog: Catalog;
  defaults: DefaultPlugins;
  switchedOff: SwitchedOff;
}

const textsOf = (value: unknown, name: string): string[] => [value].flat().map((one) => textOf(one, name));

/** The top-level keys that a request may set, each with the check of its value. None takes a path or a plugin. */
const VALUES: Record<ValueKey, (value: unknown, name: string) => unknown> = {
  title: (value, name) => textOf(value, name) || null,
  planet: textOf,
  planets: (value, name) => (Array.isArray(value) ? textsOf(value, name) : textOf(value, name)),
  palette: textOf,
  scale: numberOf,
  format: textOf,
};

function setValue(document: Document, { key, value }: Body): void {
  if (typeof key !== 'string' || !Object.hasOwn(VALUES, key)) throw notAllowed(`it does not set ${key}`);
  const checked = value === null ? null : VALUES[key as ValueKey](value, key);
  const details = key === 'planet' && ownNode(document, topLevel(document), key);
  if (isMap(details)) {
    setKey(document, details, 'name', checked);
    setKey(document, details, 'id', null);
  } else setKey(document, topLevel(document), key, checked);
}

/** Text and lines grow with the picture, so that a larger size gives the same map, sharper. */
function setSize(document: Document, { width, height }: Body, { config }: EditBasis): void {
  const size = [numberOf(width, 'width'), numberOf(height, 'height')];
  if (config.crop.name !== 'fit') setKey(document, topLevel(document), 'crop', { mode: 'fit' });
  setKey(document, ownMap(document, topLevel(document), 'crop', { mode: 'fit' }), 'size', size);
  const old = config.crop.options.size;
  if (!Array.isArray(old)) return;
  const scale = +((config.scale * Math.max(...size)) / Math.max(...old.map(Number))).toFixed(2);
  setKey(document, topLevel(document), 'scale', scale === 1 ? null : scale);
}

function optionValue({ name, type, choices }: OptionChoice, value: unknown): unknown {
  if (value === null || choices.includes(value as string)) return value;
  if (type === 'names') return textsOf(value, name).length ? textsOf(value, name) : null;
  if (type === 'number' && typeof value === 'string') throw new ConfigError(`"${value}" is not a number.`);
  if (type === 'number') return numberOf(value, name);
  if (type === 'boolean' && typeof value === 'boolean') return value;
  throw notAllowed(`${name} does not take that value`);
}

function editPlugin(document: Document, request: Body, { catalog, defaults, switchedOff }: EditBasis): void {
  const { list: key } = request;
  if (key !== 'layers' && key !== 'outputs') throw notAllowed('it edits only the lists of layers and outputs');
  const plugin = catalog[key].find(({ name }) => name === request.name);
  if (!plugin) throw notAllowed(`${request.name} is not one of semap's own ${key}`);
  const names = catalog[key].map(({ name }) => name);
  const list = new PluginList(document, key, names, defaults[key], switchedOff);
  if (request.kind === 'option') {
    const option = plugin.options.find(({ name }) => name === request.option);
    if (!option) throw notAllowed(`it does not set ${request.option}`);
    list.setOption(plugin.name, option.name, optionValue(option, request.value));
  } else if (request.on) list.switchOn(plugin.name);
  else list.switchOff(plugin.name);
}

function editPlace(document: Document, { name, on }: Body, basis: EditBasis): void {
  const value = excludedPlaces(basis.config, textOf(name, 'name'), on === true);
  editPlugin(document, { kind: 'option', list: 'layers', name: 'places', option: 'exclude', value }, basis);
}

function editChapter(document: Document, request: Body, { config }: EditBasis): void {
  const [name, title, from, to] = ['name', 'title', 'from', 'to'].map((key) =>
    request[key] === undefined ? undefined : textOf(request[key], key),
  );
  setChapter(document, config, { name, title, from, to });
}

const EDITS: Record<string, (document: Document, request: Body, basis: EditBasis) => void> = {
  value: setValue,
  size: setSize,
  switch: editPlugin,
  option: editPlugin,
  place: editPlace,
  tracks: (document, _, { config }) => switchTracksOn(document, config),
  recordings: (document, { moves }, { config }) => moveRecordings(document, moves, config),
  chapter: editChapter,
  removeChapter: (document, { name }, { config }) => removeChapter(document, config, textOf(name, 'name')),
};

/** Makes the change that an `Edit` asks for. Nothing in the request is trusted: whatever is not listed here is refused. */
export function applyEdit(document: Document, request: Body, basis: EditBasis): void {
  const kind = textOf(request.kind, 'kind');
  if (!Object.hasOwn(EDITS, kind)) throw notAllowed(`there is no edit named ${kind}`);
  EDITS[kind](document, request, basis);
}
