import type { Json } from '../../api/geometry.js';
import type { Role } from '../config/built-ins.js';

/** All that any thread needs to make a plugin. Plain data. */
export interface PluginRef {
  /** As the project file spells it: a built-in's name, a path or a package. */
  name: string;
  role: Role;
  /** Checked, with defaults filled in. */
  options: Record<string, Json>;
  /** Of the plugin's file and all that it imports; empty for a built-in. */
  sourceHash: string;
  /** The bundle to import; none for a built-in. It depends on where the project lies, so it belongs in no key. */
  url?: string;
}
