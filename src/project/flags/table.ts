interface Flag {
  /** The name that the help gives the flag's value. A switch has none. */
  value?: string;
  help: string;
  /** Whether `--no` before the flag's name switches it off. */
  negatable?: boolean;
}

const table = {
  savedir: { value: 'DIR', help: 'The save, also as a bare folder or file. Default: this folder' },
  contentdir: { value: 'DIR', help: "The game's Content folder. Default: found through Steam" },
  workshopdir: { value: 'DIR', help: 'The folder of downloaded mods. Default: found through Steam' },
  planetname: { value: 'NAME', help: "The planet's generator. Default: EarthLike" },
  outdir: { value: 'DIR', help: 'Where the maps go. Default: this folder' },
  rotate: { value: 'FACE:DIR,...', help: 'Turn faces by 0, cw or 90, 180, ccw or 270' },
  tile: { value: 'ROWS', help: 'The layout. Default: :down::,back:right:front:left,:up::' },
  rotate45: { help: 'Turn the cube by 45 degrees about the polar axis' },
  crop: { help: 'Crop to the routes and labels, plus 64 px' },
  croptexture: { help: 'Crop to whole textures, and write those too' },
  texturesize: { value: 'N', help: "Pixels of a part's texture. Default: 512" },
  fullmaptexturesize: { value: 'N', help: "Pixels of any other sheet's texture. Default: 1024" },
  cropend: { help: 'Write only endmap.png, around the latest marker, and the text files' },
  endsize: { value: 'N', help: 'Pixels of endmap.png. Default: 256' },
  onsave: { help: 'Build again after each save, until Ctrl-C' },
  chapter: { value: 'P01-08', help: 'One more sheet, of these parts; repeatable' },
  contourlines: { help: 'Contours every 400 m, the default; also --nocontourlines', negatable: true },
  slopeshading: { help: 'Shade by slope; also --noslopeshading', negatable: true },
  reliefshading: { help: 'Shade by light from the side; also --noreliefshading', negatable: true },
  includeauxtravels: { help: 'Draw side trips on the overall sheet too' },
  sealevel: { value: 'RADIUS', help: "The sea's surface, in metres from the planet's centre" },
  mercator: { help: 'Also write Mercator.png, as the next three flags do' },
  minlon: { value: 'DEGREES', help: "The Mercator map's western edge" },
  maxlon: { value: 'DEGREES', help: "The Mercator map's eastern edge" },
  north: { value: 'FACE', help: 'At the top of the Mercator map: down or Y+ (default), up or Y-' },
  split: { help: 'Also write each map as _base.png (terrain) and _overlay.png (the rest)' },
  'print-config': { help: 'Print the semap.yaml that does the same, and build nothing' },
  force: { help: 'Use nothing from the cache' },
  json: { help: 'Print the result as JSON, and nothing else' },
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof table;

/** The original tool's flags, then semap's own. */
export const FLAGS: Record<FlagName, Flag> = table;

/** Every value of each flag that was given, in order; for a switch, whether it is on. */
export type Flags = { [Name in FlagName]?: (typeof table)[Name] extends { value: string } ? string[] : boolean };
