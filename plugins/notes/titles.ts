import { unescaped } from './escapes.js';
import type { FrontMatter } from './front-matter.js';
import { readHeading } from './heading-text.js';
import { HEAD_LENGTH, type Line } from './lines.js';
import { CERTAINTY, type PartNote, type Reporter } from './note.js';
import { findPartHeadings, type PartHeading } from './part-headings.js';
import { partAndTitle, partName } from './part-name.js';
import { cellUnder, partOfRow, type Row } from './tables.js';
import { ADDRESS, isOnVideoSite, notOneVideo, webAddress } from './video-address.js';

export interface TitleSource {
  file: string;
  /** The lines that are neither labels nor front matter. */
  lines: readonly Line[];
  frontMatter: readonly FrontMatter[];
  rows: ReadonlyMap<Line, Row>;
  /** The parts that the file's labels name. */
  labelledParts: ReadonlySet<string>;
}

/** So many lines below a part's heading may say what its title is. */
const HEAD_LINES = 3;

const onlyOne = (names: Iterable<string>): string | undefined => {
  const [first, second] = new Set(names);
  return second === undefined ? first : undefined;
};

/** Reads a file's titles and videos, and works out which part each of its lines is about. */
export class Titles {
  readonly notes: PartNote[] = [];
  /** The lines that gave a title or a video. */
  readonly used = new Set<Line>();
  /** Where each stretch about one part starts, in order. A stretch with no part is about the file's own. */
  private readonly stretches: { from: number; part?: string }[] = [];
  private readonly fromHeadings = new Map<string, PartNote[]>();
  private readonly withVideo = new Set<string>();
  private readonly filePart?: string;

  constructor(
    private readonly source: TitleSource,
    private readonly reporter: Reporter,
  ) {
    const { file, lines, frontMatter, rows, labelledParts } = source;
    const declared = frontMatter.map((block) => this.declaredPart(block));
    const named = frontMatter[0]?.part ? declared[0] : partAndTitle(file.replace(/^.*\/|(?:\.[a-z]+)+$/gi, ''))?.name;
    const headings = findPartHeadings(lines, rows, named);
    const own = named ?? (frontMatter[0]?.part ? undefined : onlyOne([...headings.values()].map(({ name }) => name)));
    this.filePart = own ?? (headings.size === 0 ? onlyOne(labelledParts) : undefined);

    this.readHeadings(headings);
    for (const note of this.notes)
      if (!this.fromHeadings.get(note.name)?.push(note)) this.fromHeadings.set(note.name, [note]);
    frontMatter.forEach((block, i) => {
      if (block.part) this.stretches.push({ from: block.part.line, part: declared[i] });
      this.readFrontMatter(block, block.part ? declared[i] : this.filePart, headings.size > 0);
    });
    this.stretches.sort((a, b) => a.from - b.from);
    if (own && ![...headings.values()].some(({ name, title }) => name === own && title))
      this.readTopHeading(own, headings);
    for (const [line, row] of rows) this.readRow(line, row);
    this.readTitleLines(headings);
    this.readVideoLines(headings);
  }

  partAt({ number }: Line): string | undefined {
    let [low, high] = [0, this.stretches.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.stretches[middle].from <= number) low = middle + 1;
      else high = middle;
    }
    return this.stretches[low - 1]?.part ?? this.filePart;
  }

  private add(note: Omit<PartNote, 'where'>, line: number, videoLine = line): void {
    const video = note.video && webAddress(note.video);
    const complaint = video
      ? notOneVideo(note.name, video)
      : note.video && `the video "${note.video}" is left out, because it does not start with https://.`;
    if (complaint) this.reporter.warn(videoLine, complaint);
    if (video) this.withVideo.add(note.name);
    this.notes.push({ ...note, title: note.title || undefined, video, where: this.reporter.where(line) });
  }

  private declaredPart({ part, isFenced }: FrontMatter): string | undefined {
    const name = part && partName(part.value);
    if (part && !name && isFenced)
      this.reporter.warn(part.line, `"${part.value}" is not a part's name, which is like P03.`);
    return name;
  }

  private readHeadings(headings: ReadonlyMap<Line, PartHeading>): void {
    let level = 0;
    for (const line of this.source.lines) {
      const heading = headings.get(line);
      if (heading) {
        const { name, title, video, certainty } = heading;
        // "## Episode 9" over a list of ideas says nothing that could be lost, even if there is no such part yet.
        if (title || video || certainty === CERTAINTY.byName) this.add({ name, title, video, certainty }, line.number);
        this.used.add(line);
        this.stretches.push({ from: line.number, part: name });
        level = line.heading?.level ?? 0;
      } else if (line.heading && line.heading.level <= level) {
        this.stretches.push({ from: line.number });
        level = 0;
      }
    }
  }

  /** Front matter wins over the headings of its own file. */
  private readFrontMatter(
    { part, title, video, isFenced }: FrontMatter,
    name: string | undefined,
    isSeries: boolean,
  ): void {
    const first = part ?? title ?? video;
    if (!first) return;
    if (name) {
      for (const note of this.fromHeadings.get(name) ?? []) {
        if (title) note.title = undefined;
        if (video) note.video = undefined;
      }
      this.add(
        { name, title: title?.value, video: video?.value, certainty: CERTAINTY.byName },
        first.line,
        video?.line,
      );
    } else if (!part && isFenced && (video || !isSeries))
      this.reporter.warn(first.line, 'nothing says which part this is about. Add a line such as "part: P03".');
  }

  /** In a file about one part, the top heading need not name it again. */
  private readTopHeading(name: string, headings: ReadonlyMap<Line, PartHeading>): void {
    const hasOwnHeading = [...headings].some(([line, heading]) => line.heading && heading.name === name);
    const top = this.source.lines.find((line) => line.heading?.level === 1 && !headings.has(line));
    if (!top?.heading || hasOwnHeading) return;
    const { words, video } = readHeading(top.heading.text);
    const title = this.notes.some((note) => note.name === name && note.title) ? undefined : words;
    this.add(
      { name, title, video: this.withVideo.has(name) ? undefined : video, certainty: CERTAINTY.byName },
      top.number,
    );
  }

  /** A table of episodes, with a column named Title or Video. */
  private readRow(line: Line, row: Row): void {
    const name = partOfRow(row)?.name;
    if (!name) return;
    const title = readHeading(cellUnder(row, /^tit(le|el)$/) ?? '');
    const video = readHeading(cellUnder(row, /^(video|link|url|youtube)$/) ?? '').video ?? title.video;
    if (title.words || video) this.add({ name, title: title.words, video, certainty: CERTAINTY.inWords }, line.number);
  }

  /** `Title: Landfall`, in the lines right below a part's heading that has no title of its own. */
  private readTitleLines(headings: ReadonlyMap<Line, PartHeading>): void {
    const { lines } = this.source;
    lines.forEach((line, i) => {
      const heading = headings.get(line);
      if (!heading || heading.title) return;
      for (const below of lines.slice(i + 1, i + 1 + HEAD_LINES)) {
        if (below.heading || headings.has(below)) return;
        if (below.isCode || !/^[*_]*tit(?:le|el|re)[*_]* ?:/i.test(below.body)) continue;
        const { words, video } = readHeading(below.body);
        const title = words.replace(/^[^:]*(?::|$)/, '').trim();
        this.used.add(below);
        if (title) this.add({ name: heading.name, title, video, certainty: CERTAINTY.plainLine }, below.number);
        return;
      }
    });
  }

  /** `Video: https://…` in a part's notes, or just a video's address right below its heading. */
  private readVideoLines(headings: ReadonlyMap<Line, PartHeading>): void {
    this.source.lines.forEach((line, i, lines) => {
      if (line.isCode || line.heading || line.body.length > HEAD_LENGTH || !ADDRESS.test(line.body)) return;
      const name = this.partAt(line);
      if (!name || this.withVideo.has(name) || headings.has(line)) return;
      const { words, video } = readHeading(line.body);
      const isNamed =
        /^(?:video|vidéo|youtube|twitch|watch|vod)$/i.test(words) || /^\[(?:video|watch)\]/i.test(line.body);
      const isBelowHeading = i === 0 || this.used.has(lines[i - 1]) || lines[i - 1].heading?.level === 1;
      if (!video || !(isNamed || (/^(?:link|url)?$/i.test(words) && isBelowHeading && isOnVideoSite(video)))) return;
      this.used.add(line);
      this.add({ name, video: unescaped(video), certainty: CERTAINTY.plainLine }, line.number);
    });
  }
}
