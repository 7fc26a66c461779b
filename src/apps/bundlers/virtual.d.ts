declare module 'virtual:semap' {
  export interface MapSheet {
    /** `P03`, a chapter's name, or `all`. */
    name: string;
    title?: string;
    /** Of the sheet's main picture, if it has one. */
    url?: string;
    /** The URL of each of its files, by a name such as `tilemap.png`. */
    files: Record<string, string>;
    stats: import('semap').Stats;
  }

  export const sheets: MapSheet[];
  export default sheets;
}
