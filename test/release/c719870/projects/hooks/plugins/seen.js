import { appendFileSync } from 'node:fs';

// The members of the public types. Only these are looked at, so that nothing internal becomes a promise.
const CONTEXT = 'config warn readFile readText readChunks list kind depend env memo';
const VIEW = 'width height zoom window panes toImage toWorld';
const PLACE = 'name position description owner color latitude longitude elevation';
const MEMBERS = {
  Context: CONTEXT,
  PlanetContext: `${CONTEXT} planet`,
  SheetContext: `${CONTEXT} planet toMap toWorld`,
  PaintContext: 'planet warn',
  Config: `file root out cache title save content workshop planet notes chapters plugins tiles rotations rotate45 palette
    scale format declutter markup fonts vars strict videos hookTimeout projection crop layers outputs`,
  FolderEntry: 'name kind',
  Planet: `id name generator centre radius minRadius maxRadius datum key faceSize surface heightAt slopeAt materialAt
    oresAt locate positionAt travel survey`,
  Surface: 'rules defaultMaterial ores',
  Ore: 'value type start depth',
  Survey: 'elevations slopes materials',
  Located: 'latitude longitude elevation',
  World: 'name markers places grids parts data',
  Place: PLACE,
  Marker: `${PLACE} part seconds until flags`,
  Owner: 'id name isPlayer',
  Grid: 'name position isStatic',
  Part: 'name title video',
  Chapter: 'name title parts',
  Segment: 'from to kind',
  Stats: 'distance groundDistance elevationChange flightDistance',
  Sheet: 'name kind title parts chapter markers segments stats earlier places grids data',
  ProjectionBasis: 'faceSize focus',
  CropBasis: 'sheet map bounds',
  Point: 'x y',
  Rect: 'x y width height',
  Texture: 'x y width height column row',
  Tile: 'width height x y pixels heights borderedHeights riseX riseY slopes ores metresPerPixel cover blend toMap toWorld',
  Frame: `${VIEW} sheet furnished legend`,
  LegendEntry: 'text sample',
  TextNode: 'type children',
  SheetMap: `${VIEW} sheet name textures shapes painted scene traces marks text picture reframe`,
  Layer: 'layer shapes',
  Scene: 'layers labels',
  SceneLayer: 'name marks',
  LabelBox: 'x y width height text',
  path: 'lines',
  circle: 'x y radius',
  text: 'x y text fonts size advance',
  image: 'x y width height src',
  Picture: 'extension pixels encode',
  Pixels: 'width height data',
  Project: 'world sheets reframe',
  ProjectSheet: 'sheet files',
  ProjectFile: 'path meta',
};

function kindOf(value) {
  if (Array.isArray(value)) return 'list';
  if (value instanceof Uint8Array) return 'Uint8Array';
  return ArrayBuffer.isView(value) ? value.constructor.name : typeof value;
}

/** Adds a line to the file that the test reads. It works on any thread. */
export const say = (line) => appendFileSync(process.env.SEEN, `${line}\n`);

/** Notes which members each value has, by the name of its type. A list stands for its items. */
export function see(hook, values) {
  const lines = Object.entries(values).flatMap(([type, given]) =>
    [given]
      .flat()
      .flatMap(
        (value) =>
          MEMBERS[type]
            ?.split(/\s+/)
            .flatMap((name) =>
              value?.[name] === undefined ? [] : `${hook}: ${type}.${name} is ${kindOf(value[name])}`,
            ) ?? [],
      ),
  );
  if (lines.length) say([...new Set(lines)].join('\n'));
}

/** Notes the kind of what each call gave. */
export function gave(hook, results) {
  for (const [name, value] of Object.entries(results))
    if (value !== undefined) say(`${hook}: ${name} gives ${kindOf(value)}`);
}
