import { gave, see } from './seen.js';

export default () => ({
  name: 'output',
  async emit(map, context) {
    const area = { x: 0, y: 0, width: 16, height: 16 };
    const picture = map.picture({ area, content: 'terrain', format: 'png', untraced: true });
    const layers = await map.shapes({ without: ['places', 'grids'], decorated: true });
    const label = layers.flatMap(({ shapes }) => shapes).find(({ type }) => type === 'label');
    const scene = await map.scene();
    const marks = scene.layers.flatMap((layer) => layer.marks);
    see('emit', {
      SheetMap: map,
      SheetContext: context,
      Texture: map.textures,
      Layer: layers,
      Scene: scene,
      SceneLayer: scene.layers,
      LabelBox: scene.labels,
      ...Object.fromEntries(
        ['path', 'circle', 'text', 'image'].map((type) => [type, marks.filter((mark) => mark.type === type)]),
      ),
      Picture: picture,
      Pixels: await picture.pixels(),
      Point: map.toImage(map.sheet.markers[0].position),
    });
    see('emit, painted', { Layer: await map.painted(area) });
    see('emit, traces', { SceneLayer: await map.traces() });
    see('emit, reframe', {
      SheetMap: await map.reframe({ projection: { name: 'mercator', options: {} }, zoom: 1, window: area }),
    });
    gave('emit', { marks: await map.marks(label), text: await map.text(label), encode: await picture.encode() });
    return [
      { path: `${map.name}.png`, content: map.picture({ content: 'overlay' }), meta: { sheet: map.sheet.name } },
      { path: `corner.${picture.extension}`, content: picture },
      { path: `/bytes/${map.sheet.name}.bin`, content: new Uint8Array(1) },
    ];
  },
  async emitProject(project, context) {
    const files = project.sheets.flatMap((sheet) => sheet.files);
    see('emitProject', {
      Project: project,
      PlanetContext: context,
      World: project.world,
      ProjectSheet: project.sheets,
      ProjectFile: files,
      SheetMap: await project.reframe(),
    });
    return [
      {
        path: 'index.txt',
        content: files
          .flatMap(({ meta }) => meta?.sheet ?? [])
          .sort()
          .join(' '),
      },
    ];
  },
});
