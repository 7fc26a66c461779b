import type { Json } from '../../api/geometry.js';
import type { Role } from '../config/built-ins.js';

/** Identifies a plugin and its options as plain data, so that any thread can make an instance of it. */
export interface PluginRef {
  /** The plugin as the project file names it: a built-in's name, a path or a package. */
  name: string;
  role: Role;
  /** The options, checked and with their defaults filled in. */
  options: Record<string, Json>;
  /** A hash of the plugin's file and all that it imports. It is empty for a built-in. */
  sourceHash: string;
  /**
   * The address of the bundle to import, unless it is a built-in. It changes when the project moves, so no cache key
   * has it.
   */
  url?: string;
}
