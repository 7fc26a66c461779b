import type { Context } from 'semap/plugin';
import { LIMITS } from '../limits.js';
import type { XmlElement } from '../xml/element.js';
import { keep } from '../xml/outline.js';
import { skimFile } from '../xml/stream.js';

export interface ModItem {
  /** `<id>.sbm`, or a local mod's folder. */
  name: string;
  /** Its number on the Steam Workshop or mod.io. */
  id?: string;
  title?: string;
  isModIo?: boolean;
}

/** What Sandbox.sbc and Sandbox_config.sbc both hold. */
export interface Settings {
  name?: string;
  mods?: ModItem[];
}

export const SETTINGS = [
  keep('SessionName'),
  keep('Mods', [keep('ModItem', ['Name', 'PublishedFileId', 'PublishedServiceName'])]),
];

function modItem(item: XmlElement): ModItem[] {
  const published = item.field('PublishedFileId') ?? '';
  const id = /^[1-9]\d*$/.test(published) ? published : /^(\d+)\.sbm$/i.exec(item.field('Name') ?? '')?.[1];
  const name = item.field('Name') ?? id;
  const isModIo = item.field('PublishedServiceName')?.toLowerCase() === 'mod.io';
  return name ? [{ name, id, title: item.field('FriendlyName'), isModIo }] : [];
}

export const settingsOf = (root: XmlElement): Settings => ({
  name: root.field('SessionName'),
  mods: root.child('Mods')?.children.flatMap(modItem),
});

/** Reads the name and the mods from Sandbox.sbc or Sandbox_config.sbc. */
export const readSettings = async (context: Context, file: string): Promise<Settings> =>
  settingsOf(await skimFile(context, file, keep('*', SETTINGS), LIMITS.checkpoint));
