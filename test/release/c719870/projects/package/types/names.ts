// Every exported type, with its members or its values. Later versions may add to them.
import type * as semap from 'semap';

type Accepts<Type, Value extends Type> = Value;

export type ProjectOptions = Pick<
  semap.ProjectOptions,
  'config' | 'cwd' | 'save' | 'content' | 'workshop' | 'extraOutputs'
>;
export type BuildOptions = Pick<semap.BuildOptions, 'sheets' | 'force' | 'workers' | 'signal' | 'onProgress'>;
export type Progress = Pick<semap.Progress, 'stage' | 'sheet' | 'done' | 'total'>;
export type SheetResult = Pick<semap.SheetResult, 'name' | 'title' | 'status' | 'reason' | 'files' | 'stats'>;
export type BuildResult = Pick<semap.BuildResult, 'out' | 'sheets' | 'files' | 'warnings' | 'tilesPainted'>;
export type PluginUse = Pick<semap.PluginUse, 'name' | 'options'>;
export type SheetConfig = Pick<semap.SheetConfig, 'projection' | 'crop' | 'layers' | 'outputs'>;
export type Chapter = Pick<semap.Chapter, 'name' | 'title' | 'from' | 'to'>;
export type Config = Pick<
  semap.Config,
  | 'file'
  | 'root'
  | 'out'
  | 'cache'
  | 'title'
  | 'save'
  | 'content'
  | 'workshop'
  | 'planet'
  | 'notes'
  | 'chapters'
  | 'plugins'
  | 'tiles'
  | 'rotations'
  | 'rotate45'
  | 'palette'
  | 'scale'
  | 'format'
  | 'declutter'
  | 'markup'
  | 'fonts'
  | 'vars'
  | 'strict'
  | 'videos'
  | 'hookTimeout'
>;
export type FolderEntry = Pick<semap.FolderEntry, 'name' | 'kind'>;
export type Context = Pick<
  semap.Context,
  'config' | 'warn' | 'readFile' | 'readText' | 'readChunks' | 'list' | 'kind' | 'depend' | 'env' | 'memo'
>;
export type PlanetContext = Pick<semap.PlanetContext, 'planet'>;
export type SheetContext = Pick<semap.SheetContext, 'toMap' | 'toWorld'>;
export type PaintContext = Pick<semap.PaintContext, 'planet' | 'warn'>;
export type Point = Pick<semap.Point, 'x' | 'y'>;
export type Rect = Pick<semap.Rect, 'width' | 'height'>;
export type Coordinates = Pick<semap.Coordinates, 'latitude' | 'longitude'>;
export type Json = semap.Json;
export type Awaitable = semap.Awaitable<void>;
export type Vec3 = semap.Vec3;
export type Face = Accepts<semap.Face, 'up' | 'down' | 'left' | 'right' | 'front' | 'back'>;
export type Pin = Accepts<
  semap.Pin,
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right'
>;
export type LabelShape = Pick<
  semap.LabelShape,
  'type' | 'at' | 'anchor' | 'gap' | 'push' | 'leader' | 'clearance' | 'priority' | 'optional' | 'rotation'
>;
export type Anchor = Accepts<
  semap.Anchor,
  '^>' | '^^' | '<^' | 'v>' | 'vv' | '<v' | '_>' | '->' | '¯>' | '<_' | '<-' | '<¯' | 'xx'
>;
export type View = Pick<semap.View, 'width' | 'height' | 'zoom' | 'window' | 'panes' | 'toImage' | 'toWorld'>;
export type Frame = Pick<semap.Frame, 'sheet' | 'furnished' | 'legend'>;
export type PictureOptions = Pick<semap.PictureOptions, 'area' | 'content' | 'format' | 'untraced'>;
export type Picture = Pick<semap.Picture, 'extension' | 'pixels' | 'encode'>;
export type Reframing = Pick<semap.Reframing, 'projection' | 'zoom' | 'window'>;
export type ShapeOptions = Pick<semap.ShapeOptions, 'without' | 'decorated'>;
export type SheetMap = Pick<
  semap.SheetMap,
  'sheet' | 'name' | 'textures' | 'shapes' | 'painted' | 'scene' | 'traces' | 'marks' | 'text' | 'picture' | 'reframe'
>;
export type OutputFile = Pick<semap.OutputFile, 'path' | 'content' | 'meta'>;
export type Project = Pick<semap.Project, 'world' | 'sheets' | 'reframe'>;
export type ImageFormat = Accepts<semap.ImageFormat, 'png' | 'webp' | 'jpeg'>;
export type PanelItem = Pick<semap.PanelItem, 'width' | 'height' | 'weight'>;
export type PanelGroup = Pick<semap.PanelGroup, 'type' | 'children' | 'gap' | 'align'>;
export type PanelText = Pick<semap.PanelText, 'type'>;
export type PanelDrawing = Pick<semap.PanelDrawing, 'type' | 'width' | 'height' | 'marks' | 'elastic'>;
export type PanelImage = Pick<semap.PanelImage, 'type' | 'src'>;
export type PanelSample = Pick<semap.PanelSample, 'type' | 'shape'>;
export type PanelSpace = Pick<semap.PanelSpace, 'type'>;
export type PanelShape = Pick<semap.PanelShape, 'type' | 'pin' | 'elsewhere' | 'content' | 'margin' | 'stretch'>;
export type PanelNode = semap.PanelNode;
export type PlanetEntity = Pick<
  semap.PlanetEntity,
  'id' | 'name' | 'generator' | 'centre' | 'radius' | 'minRadius' | 'maxRadius' | 'seaRadius'
>;
export type ImageFile = Pick<semap.ImageFile, 'path' | 'entry'>;
export type SurfaceRule = Pick<semap.SurfaceRule, 'material' | 'height' | 'latitude' | 'longitude' | 'slope'>;
export type Ore = Pick<semap.Ore, 'value' | 'type' | 'start' | 'depth'>;
export type Surface = Pick<semap.Surface, 'rules' | 'defaultMaterial' | 'ores'>;
export type PlanetFiles = Pick<semap.PlanetFiles, 'heights' | 'materials' | 'surface' | 'definition' | 'mod'>;
export type Survey = Pick<semap.Survey, 'elevations' | 'slopes' | 'materials'>;
export type Planet = Pick<
  semap.Planet,
  | 'datum'
  | 'key'
  | 'faceSize'
  | 'surface'
  | 'heightAt'
  | 'slopeAt'
  | 'materialAt'
  | 'oresAt'
  | 'locate'
  | 'positionAt'
  | 'travel'
  | 'survey'
>;
export type Range = semap.Range;
export type Loaded = Pick<semap.Loaded, 'name' | 'planets' | 'points' | 'grids' | 'parts' | 'data'>;
export type Plugin = Pick<
  semap.Plugin,
  | 'name'
  | 'setup'
  | 'load'
  | 'transform'
  | 'project'
  | 'draw'
  | 'crop'
  | 'paint'
  | 'trace'
  | 'decorate'
  | 'parse'
  | 'transformText'
  | 'emit'
  | 'emitProject'
>;
export type PluginFactory = Pick<semap.PluginFactory, 'schema'>;
export type Pane = Pick<semap.Pane, 'name'>;
export type Projection = Pick<semap.Projection, 'width' | 'height' | 'panes' | 'forward' | 'inverse'>;
export type ProjectionBasis = Pick<semap.ProjectionBasis, 'faceSize' | 'focus'>;
export type CropBasis = Pick<semap.CropBasis, 'sheet' | 'map' | 'bounds'>;
export type Texture = Pick<semap.Texture, 'column' | 'row'>;
export type Crop = Pick<semap.Crop, 'window' | 'zoom' | 'textureSize' | 'name'>;
export type PathMark = Pick<semap.PathMark, 'type' | 'lines' | 'closed'>;
export type CircleMark = Pick<semap.CircleMark, 'type' | 'x' | 'y' | 'radius'>;
export type TextMark = Pick<
  semap.TextMark,
  | 'type'
  | 'x'
  | 'y'
  | 'text'
  | 'fonts'
  | 'size'
  | 'bold'
  | 'italic'
  | 'advance'
  | 'rotation'
  | 'fill'
  | 'stroke'
  | 'width'
  | 'opacity'
>;
export type ImageMark = Pick<semap.ImageMark, 'type' | 'src' | 'opacity'>;
export type LabelBox = Pick<semap.LabelBox, 'text'>;
export type Scene = Pick<semap.Scene, 'layers' | 'labels'>;
export type Mark = semap.Mark;
export type ShapeBase = Pick<semap.ShapeBase, 'frames' | 'legend' | 'time' | 'secret' | 'data'>;
export type Pen = Pick<semap.Pen, 'stroke' | 'width' | 'dash' | 'fill' | 'opacity'>;
export type LineShape = Pick<semap.LineShape, 'type' | 'points' | 'smooth' | 'avoid'>;
export type PolygonShape = Pick<semap.PolygonShape, 'type' | 'points'>;
export type CircleShape = Pick<semap.CircleShape, 'type' | 'at' | 'radius'>;
export type SymbolShape = Pick<
  semap.SymbolShape,
  'type' | 'at' | 'symbol' | 'size' | 'rotation' | 'towards' | 'spacing'
>;
export type ImageShape = Pick<semap.ImageShape, 'type' | 'at' | 'src' | 'width' | 'height' | 'opacity'>;
export type SwatchShape = Pick<semap.SwatchShape, 'type' | 'at' | 'legend'>;
export type LegendEntry = Pick<semap.LegendEntry, 'text' | 'sample'>;
export type Location = semap.Location;
export type SymbolName = Accepts<
  semap.SymbolName,
  'triangle' | 'square' | 'diamond' | 'star' | 'cross' | 'arrow' | 'tick'
>;
export type Shape = semap.Shape;
export type TextStyle = Pick<
  semap.TextStyle,
  'size' | 'color' | 'bold' | 'italic' | 'underline' | 'strike' | 'font' | 'halo' | 'haloWidth'
>;
export type Plate = Pick<semap.Plate, 'padding' | 'background' | 'border' | 'radius'>;
export type TextBlock = Pick<
  semap.TextBlock,
  'text' | 'markup' | 'template' | 'origin' | 'align' | 'maxWidth' | 'maxHeight' | 'overflow' | 'shadow'
>;
export type TextRow = Pick<semap.TextRow, 'type' | 'children'>;
export type TextCell = Pick<semap.TextCell, 'type' | 'align' | 'children'>;
export type TextItem = Pick<semap.TextItem, 'type' | 'children'>;
export type TextAlign = Accepts<semap.TextAlign, 'left' | 'center' | 'right' | 'fill'>;
export type Padding = semap.Padding;
export type TextNode = semap.TextNode;
export type Tile = Pick<
  semap.Tile,
  | 'width'
  | 'height'
  | 'x'
  | 'y'
  | 'pixels'
  | 'heights'
  | 'borderedHeights'
  | 'riseX'
  | 'riseY'
  | 'slopes'
  | 'ores'
  | 'metresPerPixel'
  | 'cover'
  | 'blend'
  | 'toMap'
  | 'toWorld'
>;
export type Owner = Pick<semap.Owner, 'id' | 'name' | 'isPlayer'>;
export type GpsPoint = Pick<semap.GpsPoint, 'name' | 'position' | 'description' | 'owner' | 'color' | 'markup'>;
export type Place = Pick<semap.Place, 'description' | 'owner' | 'elevation'>;
export type VideoTime = Pick<semap.VideoTime, 'part' | 'seconds'>;
export type MarkerName = Pick<semap.MarkerName, 'name' | 'until' | 'flags'>;
export type Segment = Pick<semap.Segment, 'from' | 'to' | 'kind'>;
export type Grid = Pick<semap.Grid, 'name' | 'position' | 'isStatic'>;
export type Part = Pick<semap.Part, 'name' | 'title' | 'video'>;
export type World = Pick<semap.World, 'name' | 'markers' | 'places' | 'grids' | 'parts' | 'data'>;
export type Stats = Pick<semap.Stats, 'distance' | 'groundDistance' | 'elevationChange' | 'flightDistance'>;
export type Sheet = Pick<
  semap.Sheet,
  | 'name'
  | 'kind'
  | 'title'
  | 'parts'
  | 'chapter'
  | 'markers'
  | 'segments'
  | 'stats'
  | 'earlier'
  | 'places'
  | 'grids'
  | 'data'
>;
export type Marker = semap.Marker;
export type MarkerFlag = Accepts<
  semap.MarkerFlag,
  'restart' | 'waypoint' | 'interest' | 'label' | 'sideTrip' | 'flight' | 'missile' | 'base' | 'emplacement'
>;
export type CubePoint = Pick<semap.CubePoint, 'face' | 'a' | 'b'>;
export type TemplateScope = Pick<semap.TemplateScope, 'part' | 'values' | 'origin'>;
export type WatchOptions = Pick<semap.WatchOptions, 'onBuild' | 'onError'>;
export type Watcher = Pick<semap.Watcher, 'close' | 'closed'>;
