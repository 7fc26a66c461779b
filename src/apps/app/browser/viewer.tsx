import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SheetRoute, SheetView } from '../protocol.js';
import { fileAddress, useJson } from './api.js';
import { Icon } from './icons.js';
import { LabelForm } from './label-form.js';
import { PictureMap } from './picture-map.js';
import { type Moment, momentNear } from './route-times.js';
import { captionOf } from './sheet-list.js';
import { clock } from './wording.js';

/** How near to the route a click must be, in screen pixels. */
const REACH = 12;

/** Swaps the picture only once the new one has loaded, so that the map never blinks. */
function usePicture(map: PictureMap | undefined, sheet: SheetView, picture: string): void {
  useEffect(() => {
    if (!map) return;
    const image = new Image();
    image.alt = `Map: ${captionOf(sheet).title}`;
    image.onload = () => {
      image.onload = null;
      map.show(image, sheet.name);
    };
    image.src = fileAddress('maps', picture, sheet.version);
    return () => {
      image.onload = null;
    };
  }, [map, picture, sheet.version]);
}

/** A sheet's picture, with pan and zoom, on whose route a click adds a label. */
export function Viewer({ sheet, picture }: { sheet: SheetView; picture: string }) {
  const element = useRef<HTMLDivElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  const [map, setMap] = useState<PictureMap>();
  const [hovered, setHovered] = useState<Moment>();
  const [picked, setPicked] = useState<Moment>();
  const { value: route } = useJson<SheetRoute>(sheet.route && fileAddress('maps', sheet.route, sheet.version));
  useLayoutEffect(() => {
    const made = new PictureMap(element.current as HTMLElement);
    setMap(made);
    return () => made.remove();
  }, []);
  usePicture(map, sheet, picture);
  useEffect(() => {
    setPicked(undefined);
    setHovered(undefined);
  }, [sheet.name]);
  useEffect(() => {
    if (!map || !route) return;
    const stops = [
      map.onPointer('mousemove', (x, y, pixel) => setHovered(momentNear(route, x, y, REACH * pixel))),
      map.onPointer('click', (x, y, pixel) => setPicked((old) => momentNear(route, x, y, REACH * pixel) ?? old)),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [map, route]);
  useEffect(() => void (picked || map?.mark(hovered)), [map, hovered, picked]);

  function pickStart({ lines: [{ part, points }] }: SheetRoute): void {
    const [x, y, seconds] = points[0];
    setPicked({ part, seconds: Math.ceil(seconds), x, y });
  }
  function closeForm(): void {
    setPicked(undefined);
    setHovered(undefined);
    addButton.current?.focus();
  }
  return (
    <div class={`viewer ${hovered ? 'on-route' : ''} ${picked && map?.isOnLeft(picked) ? 'form-right' : ''}`}>
      <div
        ref={element}
        class="picture"
        role="application"
        aria-label="Map. The arrow keys move it; plus and minus zoom."
      />
      <div class="zoom">
        <button type="button" aria-label="Zoom in" title="Zoom in" onClick={() => map?.zoomBy(1)}>
          <Icon name="plus" />
        </button>
        <button type="button" aria-label="Zoom out" title="Zoom out" onClick={() => map?.zoomBy(-1)}>
          <Icon name="minus" />
        </button>
        <button type="button" aria-label="Show the whole map" title="Show the whole map" onClick={() => map?.fit()}>
          <Icon name="fit" />
        </button>
      </div>
      {route && (
        <div class="label-hint">
          <button ref={addButton} type="button" onClick={() => pickStart(route)}>
            <Icon name="label" /> Add a label
          </button>
          <span>
            {hovered ? `Click to label ${hovered.part} at ${clock(hovered.seconds)}` : 'or click on the route'}
          </span>
        </div>
      )}
      {route && picked && <LabelForm route={route} start={picked} mark={(at) => map?.mark(at)} close={closeForm} />}
    </div>
  );
}
