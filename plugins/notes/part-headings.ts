import { readHeading } from './heading-text.js';
import { HEAD_LENGTH, type Line } from './lines.js';
import { CERTAINTY } from './note.js';
import { type NamedPart, partAndTitle, partAtStart, withPartFirst } from './part-name.js';
import type { Row } from './tables.js';
import { nearMiss } from './timed-text.js';
import { isOnVideoSite } from './video-address.js';

/** A heading, or a line that serves as one, that starts with a part's name. */
export interface PartHeading extends Pick<NamedPart, 'name' | 'spelling'> {
  title?: string;
  video?: string;
  certainty: number;
}

const startsInLowerCase = (text: string): boolean => /^\p{Ll}/u.test(text);

function readPartHeading(line: Line, isInSeriesFile: boolean): PartHeading | undefined {
  const startsWithPart = partAtStart(line.body.slice(0, HEAD_LENGTH).replace(/[*_`[\\]/g, '')) !== undefined;
  // Reading Markdown is slow, and few lines name a part.
  if (!startsWithPart && !(line.heading && isInSeriesFile && /\d/.test(line.body))) return undefined;
  const { words, video } = readHeading(line.body);
  const part = partAndTitle(startsWithPart ? words : withPartFirst(words));
  if (!part || nearMiss(words)) return undefined;
  const { name, spelling, title, hasSeparator } = part;
  if (line.heading) {
    if (spelling === 'name') return { name, spelling, title, video, certainty: CERTAINTY.byName };
    // "Episode 2 ideas" is about that part, but is not its title.
    const isPhrase = !hasSeparator && startsInLowerCase(title) && !startsInLowerCase(words);
    if (isPhrase && spelling === 'section') return undefined;
    return { name, spelling, title: isPhrase ? undefined : title, video, certainty: CERTAINTY.inWords };
  }
  // Notepad and Word have no headings, so a short line that reads like a title counts as one. An item of a list is
  // more often something to do, unless it has a video.
  const isTitleLike = title.split(' ').length <= 10 && !startsInLowerCase(title) && !/^\d|[^.]\.$|[,;?]$/.test(title);
  const hasVideo = video !== undefined && (title === '' || isOnVideoSite(video));
  const isPlain = !line.bullet && !line.body.includes('](#') && !words.startsWith('#');
  const isSetApart = hasSeparator || title === '' || spelling !== 'section';
  return isTitleLike && (hasVideo || (isPlain && isSetApart))
    ? { name, spelling, title, video, certainty: CERTAINTY.plainLine }
    : undefined;
}

/** "Part 2" names a section, not an episode, when it lies under or over the heading of an episode. */
function dropSections(headings: Map<Line, PartHeading>, lines: readonly Line[]): void {
  const levelOf = (line: Line): number => line.heading?.level ?? 7;
  const isSection = (line: Line): boolean => headings.get(line)?.spelling === 'section';
  const isEpisode = (line: Line): boolean => headings.has(line) && !isSection(line);
  let above: Line[] = [];
  for (const line of lines.filter((each) => each.heading || headings.has(each))) {
    above = above.filter((outer) => levelOf(outer) < levelOf(line));
    if (isSection(line) && above.some(isEpisode)) headings.delete(line);
    else if (isEpisode(line) && line.heading) for (const outer of above.filter(isSection)) headings.delete(outer);
    above.push(line);
  }
}

/** `filePart` is the part that the file's name or front matter gives. */
export function findPartHeadings(
  lines: readonly Line[],
  rows: ReadonlyMap<Line, Row>,
  filePart: string | undefined,
): Map<Line, PartHeading> {
  const headings = new Map<Line, PartHeading>();
  lines.forEach((line, i) => {
    const [above, below] = [lines[i - 1], lines[i + 1]];
    const endsOpen =
      above?.number === line.number - 1 && !above.heading && !above.bullet && /[\p{Ll},]$/u.test(above.text);
    const goesOn = below?.number === line.number + 1 && !below.bullet && /^\p{Ll}+ /u.test(below.body);
    const isProse = !line.heading && !line.bullet && (goesOn || (endsOpen && !headings.has(above)));
    const heading =
      line.isCode || isProse || (rows.get(line)?.cells.length ?? 0) > 2 ? undefined : readPartHeading(line, !filePart);
    if (heading) headings.set(line, heading);
  });
  dropSections(headings, lines);
  // The script of one episode may have a Part 1 and a Part 2.
  const sections = [...headings].filter(([, { spelling }]) => spelling === 'section');
  if (filePart && sections.some(([, { name }]) => name !== filePart))
    for (const [line] of sections) headings.delete(line);
  return headings;
}
