import type { Surface } from 'semap/plugin';

/** The kinds of ground that are drawn in a colour of their own, whatever their height. */
export type GroundKind = 'ice' | 'water' | 'lava';

/** `RavLava_02` gives `rav lava`. */
const wordsOf = (name: string): string => (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).join(' ').toLowerCase();

/** Mods name sea beds and cooled lava after the liquid, as in `DarkSoilSea` and `LavaRock`. */
const SOLID =
  /rock|stone|sand|soil|dirt|mud|clay|gravel|grass|weed|moss|coral|salt|snow|beach|shore|floor|bottom|bed\b|bank|under|cooled|crust|\b(?:dry|ash|ore)\b/;

function kindNamed(name: string): GroundKind | 'solid' | undefined {
  const words = wordsOf(name);
  if (/\b(?:ice|frozen)/.test(words)) return 'ice';
  if (SOLID.test(words)) return 'solid';
  if (/lava|magma|molten/.test(words)) return 'lava';
  return /water|ocean|\b(?:sea|lake|river|aqua|liquid)s?\b/.test(words) ? 'water' : undefined;
}

/** By the material's name, else by the type or the ore that its mod gives it. */
export function groundKind(material: string, { materials }: Surface): GroundKind | undefined {
  const { type = '', ore = '' } = materials?.[material] ?? {};
  const [named, typed, mined] = [material, type, ore].map(kindNamed);
  // Mods leave most liquids with the type and ore of the rock or ice that they copied, so only a liquid there overrules the name.
  const liquid = [typed, mined].find((kind) => kind === 'water' || kind === 'lava');
  const kind = (named === 'ice' ? named : liquid) ?? named ?? typed ?? mined;
  return kind === 'solid' ? undefined : kind;
}

/** The materials of one kind that a planet's ground can have. */
export function materialsOfKind(kind: GroundKind, surface: Surface): Set<string> {
  const names = Object.values(surface.rules).flatMap((rules) => rules.map((rule) => rule.material));
  if (surface.defaultMaterial) names.push(surface.defaultMaterial);
  return new Set([...new Set(names)].filter((name) => groundKind(name, surface) === kind));
}
