import type { Heading, ListItem, Nodes, Root } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkParse from 'remark-parse';
import { type MarkerName, type Part, parseMarkerName } from 'semap/plugin';
import { unified } from 'unified';
import type { Notes } from './note.js';
import { leadingPart, partName, readFrontMatter, readHeading } from './part-heading.js';
import { readPastedGps } from './pasted-gps.js';

const remark = unified().use(remarkParse).use(remarkFrontmatter);

/** Perhaps after a tick box; perhaps in emphasis, code, brackets or a link; then perhaps a colon or a dash. */
const LEADING_NAME =
  /^(?:\[[ x]\] )?[*_`[]{0,3}(P\d\w{0,2}[.:,]\d(?:\[(?:base|empl)\]|[^\s*_`\]])*)(?:\](?:\([^\s)]*\))?)?[*_`]{0,3}(?: [%$=@]+(?=\s|$))?:?[ \t]*(?:[-–—:](?=\s))?/i;

function leadingMarker(typed: string): { marker?: MarkerName; name: string; text: string } | undefined {
  const [start, typedName] = LEADING_NAME.exec(typed) ?? [];
  if (!start) return undefined;
  const name = typedName.replace(/[:,.]$/, '');
  const flags = / ([%$=@]+)/.exec(start)?.[1] ?? '';
  return { marker: parseMarkerName(name + flags), name, text: typed.slice(start.length).trim() };
}

/** Reads one file. */
class NotesFile {
  readonly notes: Notes = { parts: [], labels: [], points: [] };
  private readonly headings: Heading[] = [];
  /** The source, with its comments blanked out. */
  private source: string;

  constructor(
    source: string,
    private readonly file: string,
    private readonly warn: (message: string) => void,
  ) {
    this.source = source;
  }

  read(): Notes {
    const tree = remark.parse(this.source);
    const nodes: Nodes[] = [];
    for (const waiting: Nodes[] = [tree]; waiting.length > 0; ) {
      const [node] = waiting.splice(-1);
      nodes.push(node);
      if ('children' in node) for (const child of node.children.toReversed()) waiting.push(child);
    }
    for (const node of nodes) if (node.type === 'html') this.blankComments(node);
    for (const node of nodes) if (node.type === 'heading' || node.type === 'listItem') this.readLabel(node);
    this.readParts(tree);
    this.readPoints();
    return this.notes;
  }

  private where(line = 1): string {
    return `${this.file}:${line}`;
  }

  private blankComments({ position }: Nodes): void {
    const [start, end] = [position?.start.offset, position?.end.offset];
    const blanked = this.source
      .slice(start, end)
      .replace(/<!--.*?(?:-->|$)/gs, (comment) => comment.replace(/[^\n]/g, ' '));
    this.source = this.source.slice(0, start) + blanked + this.source.slice(end);
  }

  /** The source, and not the tree, because the project may choose another markup for its labels. */
  private contentOf({ children }: Heading | ListItem): string {
    const [start, end] = [children[0]?.position?.start, children.at(-1)?.position?.end];
    if (!start || !end) return '';
    const indent = new RegExp(`^(?:\\t|[ >]{0,${start.column - 1}})`, 'gm');
    return this.source.slice(start.offset, end.offset).replace(indent, '');
  }

  private readLabel(node: Heading | ListItem): void {
    const found = leadingMarker(this.contentOf(node));
    const where = this.where(node.position?.start.line);
    if (!found) {
      if (node.type === 'heading') this.headings.push(node);
    } else if (!found.marker) {
      this.warn(
        `${where}: "${found.name}" is not a marker's name, which is like P01.00.12.30 (part, hours, minutes and seconds).`,
      );
    } else {
      // An item within this one that names a marker is a label of its own.
      const lines = found.text.split('\n');
      const nested = lines.findIndex((line) => leadingMarker(/^\s*(?:[-*+]|\d+[.)])\s+(.*)/.exec(line)?.[1] ?? ''));
      const own = nested < 0 ? lines : lines.slice(0, nested);
      const words = own.map((line) =>
        readPastedGps(line).points.length > 0 ? line.slice(0, line.indexOf('GPS:')) : line,
      );
      const text = words
        .join('\n')
        .replace(/\n\s*[-*+] *$/, '')
        .trim();
      if (text) this.notes.labels.push({ marker: found.marker, text, where });
    }
  }

  private addPart({ name, title, video }: Part, line: number | undefined, videoLine = line): void {
    const isAddress = video !== undefined && /^https?:\/\/\S+$/i.test(video) && URL.canParse(video);
    if (video && !isAddress)
      this.warn(`${this.where(videoLine)}: the video "${video}" is left out, because it does not start with https://.`);
    this.notes.parts.push({
      part: { name, ...(title && { title }), ...(isAddress && { video }) },
      where: this.where(line),
    });
  }

  private readParts(tree: Root): void {
    const headings = this.headings.map((heading) => {
      const { words, video } = readHeading(heading);
      return { words, video, part: leadingPart(words), depth: heading.depth, line: heading.position?.start.line };
    });
    for (const { part, video, line } of headings)
      if (part) this.addPart({ name: part.name, title: part.rest, video }, line);

    const [first] = tree.children;
    const front = readFrontMatter(first?.type === 'yaml' ? first.value : '');
    const [part, title, video] = (['part', 'title', 'video'] as const).map((key) => front.get(key));
    const lineOf = (entry?: { line: number }) => entry && entry.line + 2;
    const headed = new Set(headings.flatMap((heading) => heading.part?.name ?? []));
    const byFile = leadingPart(this.file.replace(/^.*\/|\.[a-z]+$/gi, ''))?.name;
    const name = part ? partName(part.value) : (byFile ?? (headed.size === 1 ? [...headed][0] : undefined));
    if (part && !name)
      this.warn(`${this.where(lineOf(part))}: "${part.value}" is not a part's name, which is like P03.`);
    if (!name) return;
    // In a file about one part, the top heading need not name it again.
    const top = headed.has(name) ? undefined : headings.find((heading) => heading.depth === 1 && !heading.part);
    if (!part && !title && !video && !top) return;
    const line = lineOf(part ?? title ?? video) ?? top?.line;
    this.addPart(
      { name, title: title?.value ?? top?.words, video: video?.value ?? top?.video },
      line,
      lineOf(video) ?? top?.line,
    );
  }

  private readPoints(): void {
    for (const [index, line] of this.source.split('\n').entries()) {
      const { points, broken } = readPastedGps(line);
      for (const point of points) this.notes.points.push(point);
      for (const typed of broken)
        this.warn(
          `${this.where(index + 1)}: cannot read "${typed}". Copy it from the game again: it should be like GPS:name:x:y:z:`,
        );
    }
  }
}

export function parseNotes(source: string, file: string, warn: (message: string) => void): Notes {
  return new NotesFile(
    source
      .replace(/^\ufeff+/, '')
      .replace(/\r{1,2}\n|\r/g, '\n')
      .replaceAll('\u00a0', ' '),
    file,
    warn,
  ).read();
}
