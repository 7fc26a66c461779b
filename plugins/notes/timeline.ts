import type { Marker, MarkerFlag, MarkerName, Planet, SystemMarker, Vec3, World } from 'semap/plugin';
import { alongLine } from '../paths/straight-line.js';
import {
  alongDrawnLine,
  isOnRoute,
  isTracked,
  routesOf,
  type Spot,
  type Stop,
  spotAt,
  trackPointAt,
} from './interpolate.js';

/** The flags that say how a marker looks. The others shape the route, which notes do not change. */
const LOOKS: MarkerFlag[] = ['interest', 'label', 'base', 'emplacement'];

export const showsLabel = (flags: MarkerFlag[]): boolean =>
  flags.some((flag) => ['waypoint', 'interest', 'label'].includes(flag));

interface PartMarkers {
  stops: Stop[];
  /** The markers that a note can name, by their second. */
  named: Map<number, SystemMarker[]>;
  routes?: Stop[][];
}

/** Finds the marker of a time in the series, on this planet or off it, and makes one where there is none. */
export class Timeline {
  private readonly parts = new Map<string, PartMarkers>();
  private readonly elsewhere: Set<SystemMarker>;
  /** Each new marker, with the existing one that is closest in time. */
  private readonly added = new Map<SystemMarker, SystemMarker>();
  private route?: { markers: Marker[]; indexes: Map<SystemMarker, number> };

  constructor(
    private readonly world: World,
    private readonly planet: Planet,
    /** The only parts that will be asked for. */
    wanted: ReadonlySet<string>,
  ) {
    this.elsewhere = new Set(world.elsewhere);
    for (const part of wanted) this.parts.set(part, { stops: [], named: new Map() });
    for (const markers of [world.markers, world.elsewhere]) {
      for (const marker of markers) {
        const { part, seconds, until } = marker;
        this.parts.get(part)?.stops.push({ marker, seconds });
        if (until && until.part !== part) this.parts.get(until.part)?.stops.push({ marker, seconds: until.seconds });
        // A track's notes can be replaced, unless they were cut. Its other points are not the user's markers.
        if (!isTracked(marker) || (marker.description && !marker.track?.cut)) this.register(marker);
      }
    }
  }

  /** Of several markers at one time: the one that is named flags and all, then a player's, then one with a label. */
  find({ name, part, seconds, flags }: MarkerName): SystemMarker | undefined {
    const score = (marker: SystemMarker): number =>
      (flags.length > 0 && marker.name === name ? 4 : 0) +
      (marker.owner.isPlayer ? 2 : 0) +
      Number(showsLabel(marker.flags));
    // Every planet must choose the same one, so the last tie goes by position.
    const candidates = this.parts.get(part)?.named.get(seconds) ?? [];
    const across = (a: SystemMarker, b: SystemMarker): number =>
      this.isHere(a) === this.isHere(b) ? 0 : a.position[0] - b.position[0];
    return candidates.toSorted((a, b) => score(b) - score(a) || across(a, b))[0];
  }

  /** Adds a point of interest on the route, which leaves the route as it is. Gives nothing if the part has no route. */
  add({ name, part, seconds, ...named }: MarkerName): { marker: SystemMarker; spot: Spot } | undefined {
    const markers = this.parts.get(part) as PartMarkers;
    markers.routes ??= routesOf(markers.stops);
    const spots = markers.routes.map((route) => spotAt(route, part, seconds, this.isHere));
    if (spots.length === 0) return undefined;
    // While the first player was not in the game, another one's track stands in.
    const spot =
      spots.find(({ nearest, isCovered }, index) => isCovered && (index === 0 || isTracked(nearest))) ?? spots[0];
    const flags = named.flags.filter((flag) => LOOKS.includes(flag));
    if (!showsLabel(flags)) flags.unshift('interest');
    const position = this.positionOf(spot);
    const marker: SystemMarker = { name, part, seconds, flags, position, description: '', owner: spot.nearest.owner };
    if (spot.nearest.track) marker.track = trackPointAt(spot, spot.nearest.track);
    if (this.isHere(spot.nearest)) Object.assign(marker, this.planet.locate(position));
    else this.elsewhere.add(marker);
    this.added.set(marker, spot.nearest);
    this.register(marker);
    return { marker, spot };
  }

  /** The world with the added markers in their places, and every marker passed through `change`. */
  toWorld(change: <T extends SystemMarker>(marker: T) => T): World {
    const added = [...this.added.keys()];
    return {
      ...this.world,
      markers: this.merged(this.world.markers, added.filter(this.isHere) as Marker[]).map(change),
      elsewhere: this.merged(
        this.world.elsewhere,
        added.filter((marker) => !this.isHere(marker)),
      ).map(change),
    };
  }

  private readonly isHere = (marker: SystemMarker): boolean => !this.elsewhere.has(marker);

  private register(marker: SystemMarker): void {
    const named = this.parts.get(marker.part)?.named;
    const second = Math.floor(marker.seconds);
    if (named && !named.get(second)?.push(marker)) named.set(second, [marker]);
  }

  private positionOf({ nearest, leg }: Spot): Vec3 {
    if (!leg) return nearest.position;
    if (!this.isHere(nearest)) return alongLine(leg.from.position, leg.to.position, leg.share);
    if (!this.route) {
      const markers = this.world.markers.filter(isOnRoute);
      this.route = { markers, indexes: new Map(markers.map((marker, index) => [marker, index])) };
    }
    const index = this.route.indexes.get(leg.from) as number;
    return alongDrawnLine(this.route.markers, index, leg.to as Marker, leg.share, this.planet);
  }

  /** Keeps the order of owners and parts that `markers` has, which only the whole series can settle. */
  private merged<T extends SystemMarker>(markers: T[], added: T[]): T[] {
    if (added.length === 0) return markers;
    const keyOf = ({ owner, part }: SystemMarker): string => `${part} ${owner.id}`;
    const ranks = new Map<string, number>();
    for (const marker of markers) if (!ranks.has(keyOf(marker))) ranks.set(keyOf(marker), ranks.size);
    // A part may have nothing but the end of a stop that began in the part before.
    const rankOf = (marker: T): number =>
      ranks.get(keyOf(marker)) ?? Number(ranks.get(keyOf(this.added.get(marker) ?? marker))) + 0.5;
    return [...markers, ...added]
      .map((marker) => ({ marker, rank: rankOf(marker) }))
      .sort((a, b) => a.rank - b.rank || a.marker.seconds - b.marker.seconds)
      .map(({ marker }) => marker);
  }
}
