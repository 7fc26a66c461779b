import type { PlanetMap } from '../api/video.js';
import type { PlanetSheetRecorder } from '../layout/sheet-recorder.js';
import { hashJson } from '../storage/cache/hash.js';
import type { Facts } from '../storage/cache/inputs.js';
import { sheetId } from '../world/sheet-names.js';
import type { Slice } from '../world/sheets.js';
import type { EmittedFile } from './emit.js';

/** What a clip needs of one planet's `PlanetSheets`. */
export interface PlanetSource {
  planet: { slices: readonly Slice[] };
  task(slice: Slice): { name: string; given: Facts; recorder: PlanetSheetRecorder };
  wholeMap(recorder: PlanetSheetRecorder): Promise<PlanetMap>;
}

/** What a clip's maps of other planets were drawn from: one hash of what is known beforehand, and what hooks read on each sheet. */
interface OtherPlanetsRecord {
  /** The name of the clip's own sheet. */
  sheet: string;
  given: string;
  read: Facts[];
}

/** A clip's file in a sheet's record. In a folder of frames, only the first has `otherPlanets`. */
export interface ClipFile extends EmittedFile {
  otherPlanets?: OtherPlanetsRecord;
}

/** The sheets that other planets have of the same part, chapter or series as one sheet. */
export class OtherPlanets {
  private readonly sheets;
  private opened?: Promise<PlanetMap[]>;

  constructor(
    planets: readonly PlanetSource[],
    private readonly id: string,
  ) {
    const all = planets.flatMap((planet) => planet.planet.slices.map((slice) => ({ planet, slice })));
    const own = all.find(({ slice }) => sheetId(slice.sheet) === id)?.slice.sheet;
    this.sheets = all
      .filter(({ slice: { sheet } }) => sheet !== own && sheet.name === own?.name)
      .map(({ planet, slice }) => ({ planet, task: planet.task(slice) }));
  }

  maps(): Promise<PlanetMap[]> {
    this.opened ??= Promise.all(this.sheets.map(({ planet, task }) => planet.wholeMap(task.recorder)));
    return this.opened;
  }

  /** Undefined if the clip never asked for the maps. */
  get record(): OtherPlanetsRecord | undefined {
    return (
      this.opened && { sheet: this.id, given: this.given, read: this.sheets.map(({ task }) => task.recorder.facts) }
    );
  }

  haveChanged({ given, read }: OtherPlanetsRecord): boolean {
    return given !== this.given || this.sheets.some(({ task }, i) => task.recorder.changed(read[i]).length > 0);
  }

  private get given(): string {
    return hashJson(this.sheets.map(({ task }) => [task.name, task.given]));
  }
}
