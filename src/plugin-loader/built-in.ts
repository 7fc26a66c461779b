import { builtIns } from '../../plugins/index.js';
import type { PluginFactory } from '../api/plugin.js';
import type { Role } from './ref.js';

export const builtInNames = (role: Role): string[] => (role === 'plugin' ? [] : Object.keys(builtIns[role]));

export const isBuiltIn = (role: Role, name: string): boolean => builtInNames(role).includes(name);

export async function importBuiltIn(role: Role, name: string): Promise<PluginFactory> {
  return (await builtIns[role as keyof typeof builtIns][name]()).default as PluginFactory;
}
