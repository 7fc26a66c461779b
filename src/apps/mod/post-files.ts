import { encodeDds, withAlpha } from '../../../plugins/outputs/lcd/dds.js';
import { encodeMwm } from './mwm.js';
import { postColour, postIconColour, postModel } from './post-model.js';

const TEXTURES = {
  ColorMetalTexture: 'Textures/SemapPost/Post_cm.dds',
  NormalGlossTexture: 'Textures/SemapPost/Post_ng.dds',
  AddMapsTexture: 'Textures/SemapPost/Post_add.dds',
};
const ICON = 'Textures/SemapPost/Icon.dds';

const GRIDS = [
  { size: 'Large', cell: 2.5, cellsHigh: 1 },
  { size: 'Small', cell: 0.5, cellsHigh: 5 },
];

const modelPath = (size: string): string => `Models/SemapPost/${size}.mwm`;
const forGame = (path: string): string => path.replaceAll('/', '\\');

function texture(side: number, colourAt: (u: number, v: number) => number[], alpha: number): Uint8Array {
  const data = new Uint8Array(side * side * 4);
  for (let pixel = 0; pixel < side * side; pixel++) {
    data.set([...colourAt(((pixel % side) + 0.5) / side, (Math.floor(pixel / side) + 0.5) / side), 255], pixel * 4);
  }
  return withAlpha(encodeDds({ width: side, height: side, data }), alpha);
}

const definition = ({ size, cellsHigh }: (typeof GRIDS)[number]): string => `    <Definition>
      <Id>
        <TypeId>TerminalBlock</TypeId>
        <SubtypeId>SemapPost${size}</SubtypeId>
      </Id>
      <DisplayName>Marker Post</DisplayName>
      <Description>Use it to note this place on your semap maps. The note is the post's name, which you can change at its foot.</Description>
      <Icon>${forGame(ICON)}</Icon>
      <CubeSize>${size}</CubeSize>
      <BlockTopology>TriangleMesh</BlockTopology>
      <Size x="1" y="${cellsHigh}" z="1" />
      <ModelOffset x="0" y="0" z="0" />
      <Model>${forGame(modelPath(size))}</Model>
      <Components>
        <Component Subtype="SteelPlate" Count="1" />
        <Component Subtype="Construction" Count="1" />
      </Components>
      <CriticalComponent Subtype="Construction" Index="0" />
      <MountPoints>
        <MountPoint Side="Bottom" StartX="0" StartY="0" EndX="1" EndY="1" Default="true" />
      </MountPoints>
      <BlockPairName>SemapPost</BlockPairName>
      <EdgeType>Light</EdgeType>
      <BuildTimeSeconds>3</BuildTimeSeconds>
      <PCU>1</PCU>
      <IsAirTight>false</IsAirTight>
    </Definition>
`;

/** The root element of the file that defines the marker post, for large and for small grids. */
export const postDefinitions = (): string =>
  `<Definitions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <CubeBlocks>
${GRIDS.map(definition).join('')}  </CubeBlocks>
</Definitions>
`;

/** The marker post's models and textures, by their paths in the mod. */
export function postAssets(): Record<string, Uint8Array> {
  const textures = Object.fromEntries(Object.entries(TEXTURES).map(([kind, path]) => [kind, forGame(path)]));
  return {
    ...Object.fromEntries(GRIDS.map(({ size, cell }) => [modelPath(size), encodeMwm(postModel(cell, textures))])),
    // Alpha says how metallic the surface is.
    [TEXTURES.ColorMetalTexture]: texture(64, postColour, 0),
    // A flat surface. Alpha is its gloss.
    [TEXTURES.NormalGlossTexture]: texture(64, () => [128, 128, 255], 80),
    // Red is the ambient light that reaches the surface, green its glow, and alpha how much the player's paint covers it.
    [TEXTURES.AddMapsTexture]: texture(64, () => [255, 0, 0], 0),
    [ICON]: texture(128, postIconColour, 255),
  };
}
