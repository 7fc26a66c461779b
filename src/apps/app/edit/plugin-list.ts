import { type Document, isMap, isScalar, isSeq, type Node, YAMLMap, type YAMLSeq } from 'yaml';
import { DEFAULTS } from '../../../project/config/default-lists.js';
import type { ListName } from '../protocol.js';
import { inlineNode, ownMap, ownNode, removeItem, replacement, setKey, topLevel } from './yaml-nodes.js';

/** The name in an entry such as `shade` or `shade: { ice: false }`. */
const nameOf = (entry: unknown): string => String(isMap(entry) ? entry.items[0]?.key : entry);

/** The entries that were switched off, with their options, by list and name such as `layers.places`. */
export type SwitchedOff = Map<string, unknown>;

/** Edits `layers` or `outputs` in a project file. Either may be left out, or hold the word `defaults`. */
export class PluginList {
  /** `all` names every built-in of the list's kind, bottom to top; `defaults` names those of the default list. */
  constructor(
    private readonly document: Document,
    private readonly key: ListName,
    private readonly all: string[],
    private readonly defaults: string[],
    private readonly switchedOff: SwitchedOff,
  ) {}

  /** The entry gets back the options that it had, so that places which were hidden stay hidden. */
  switchOn(name: string): void {
    if (this.isOn(name)) return;
    const { items } = this.list();
    // The entry goes below the first built-in that belongs above it, so that the ground never covers the contours.
    const order = this.defaults.includes(name) ? this.defaults : this.all;
    const above = items.findIndex((entry) => order.indexOf(nameOf(entry)) > order.indexOf(name));
    const entry = inlineNode(this.document, this.switchedOff.get(`${this.key}.${name}`) ?? name);
    items.splice(above < 0 || this.indexOf(DEFAULTS) >= 0 ? items.length : above, 0, entry);
  }

  switchOff(name: string): void {
    if (!this.isOn(name)) return;
    const list = this.list();
    if (this.defaults.includes(name)) this.spellOutDefaults();
    this.switchedOff.set(`${this.key}.${name}`, (list.items[this.indexOf(name)] as Node).toJS(this.document));
    for (let index = this.indexOf(name); index >= 0; index = this.indexOf(name)) removeItem(list, index);
  }

  /** Switches the plugin on if it is off. `null` restores the option's default. */
  setOption(name: string, option: string, value: unknown): void {
    const { document } = this;
    this.switchOn(name);
    if (value === null && this.indexOf(name) < 0) return;
    const list = this.list();
    if (this.indexOf(name) < 0) list.add(inlineNode(document, name));
    const index = this.indexOf(name);
    if (!isMap(list.items[index])) {
      const entry: YAMLMap = Object.assign(new YAMLMap(), { flow: list.flow });
      const { comment, ...rest } = replacement(document, list.items[index], name);
      entry.set(document.createNode(name), Object.assign(inlineNode(document, {}), { comment }));
      list.items[index] = Object.assign(entry, { commentBefore: rest.commentBefore, spaceBefore: rest.spaceBefore });
    }
    const options = ownMap(document, list.items[index] as YAMLMap, name);
    setKey(document, options, option, value);
    if (!options.items.length) list.items[index] = replacement(document, list.items[index], name);
  }

  private names(): string[] {
    const typed = ownNode(this.document, topLevel(this.document), this.key);
    if (isSeq(typed)) return typed.items.map(nameOf);
    return [isScalar(typed) && typed.value !== null ? String(typed.value) : DEFAULTS];
  }

  private indexOf(name: string): number {
    return this.names().indexOf(name);
  }

  private isOn(name: string): boolean {
    return this.indexOf(name) >= 0 || (this.indexOf(DEFAULTS) >= 0 && this.defaults.includes(name));
  }

  /** The list in the file. One that was left out is written as `defaults` first. */
  private list(): YAMLSeq {
    const { document, key } = this;
    const names = this.names();
    if (!isSeq(document.get(key, true))) setKey(document, topLevel(document), key, document.createNode(names));
    return document.get(key, true) as YAMLSeq;
  }

  /** Replaces the word `defaults` by the names that it stands for. An entry that is named beside it moves to its place. */
  private spellOutDefaults(): void {
    if (this.indexOf(DEFAULTS) < 0) return;
    const { items } = this.list();
    const entries = this.defaults.map((name) =>
      this.indexOf(name) < 0 ? inlineNode(this.document, name) : items.splice(this.indexOf(name), 1)[0],
    );
    const index = this.indexOf(DEFAULTS);
    items.splice(index + 1, 0, ...entries);
    removeItem(this.list(), index);
  }
}
