import type { PlanetFiles } from '../../api/planet.js';
import { imageName, readImageHeader } from './image-file.js';

/** Says why the game would not load these height maps. semap draws them all the same. */
export function heightMapWarnings({ heights }: PlanetFiles): string[] {
  const faces = Object.values(heights).map((file) => ({ name: imageName(file), ...readImageHeader(file) }));
  const coloured = faces.find(({ samples }) => samples > 1);
  const shallow = faces.find(({ depth, indexed }) => depth < 8 && !indexed);
  const odd = faces.find(({ width }) => width !== faces[0].width);
  const faults = [
    coloured && `${coloured.name} has colour or transparency, and not plain grey`,
    shallow && `${shallow.name} has fewer than 8 bits to a pixel`,
    odd && `${odd.name} is ${odd.width} px wide, but ${faces[0].name} is ${faces[0].width} px`,
  ];
  return faults.flatMap((fault) =>
    fault ? [`The game rejects such a height map, so its ground may differ from this map's: ${fault}.`] : [],
  );
}
