import { formatLength } from 'semap/plugin';
import type { Choices } from '../model/choices.js';
import { totalDistance } from '../model/journey.js';
import type { Selection } from '../model/selection.js';
import type { Part, Site } from '../model/site.js';
import { byId, element, span } from './dom.js';

const counted = (count: number): string => `${count} ${count === 1 ? 'part' : 'parts'}`;

type Chapter = Site['chapters'][number];

/** The chapters that stand as headings over their parts. One that shares parts with an earlier one is listed last instead. */
function headingsOf(chapters: readonly Chapter[]): Chapter[] {
  const headings: Chapter[] = [];
  for (const chapter of chapters)
    if (!headings.some(({ parts }) => parts.some((name) => chapter.parts.includes(name)))) headings.push(chapter);
  return headings;
}

/** The list of chapters and parts, and the spoiler guard. */
export class Contents {
  private readonly until = byId<HTMLSelectElement>('until');
  private listedTo?: number;

  constructor(
    private readonly site: Site,
    private readonly choose: (changes: Partial<Choices>) => void,
  ) {
    // The choices are bare names, since titles are spoilers too.
    this.until.append(...site.parts.slice(0, -1).map(({ name }) => new Option(name, name)));
    this.until.onchange = () => choose({ until: this.until.value || undefined });
    byId('spoilers').hidden = site.parts.length < 2;
  }

  show({ show = '' }: Choices, selection: Selection): void {
    if (this.listedTo !== selection.limit) this.list(selection.limit);
    const buttons = [...byId('parts').querySelectorAll('button')];
    const current = buttons.find(({ value }) => value === show) ?? buttons[0];
    for (const button of buttons) button.setAttribute('aria-current', String(button === current));
  }

  private list(limit: number): void {
    const { site } = this;
    const parts = site.parts.slice(0, limit + 1);
    const withheld = site.parts.length - parts.length;
    this.listedTo = limit;
    this.until.value = withheld ? parts[limit].name : '';
    byId('summary').textContent = parts.length
      ? `${counted(parts.length)} · ${formatLength(totalDistance(parts))}`
      : '';

    const row = (className: string, value: string, tag: string, title: string, covered: Part[]): HTMLElement =>
      element(
        'li',
        { className },
        element(
          'button',
          { type: 'button', value, onclick: () => this.choose({ show: value || undefined }) },
          tag && span('tag', tag),
          span('name', title),
          span('distance', formatLength(totalDistance(covered))),
        ),
      );
    const chapterRow = ({ name, title, parts: names }: Chapter): HTMLElement[] => {
      const covered = parts.filter((part) => names.includes(part.name));
      return covered.length ? [row('chapter', name, '', title ?? name, covered)] : [];
    };
    const headings = headingsOf(site.chapters);
    const rows = [
      ...parts.flatMap((part) => [
        ...headings.filter((chapter) => chapter.parts[0] === part.name).flatMap(chapterRow),
        row('part', part.name, part.name, part.title ?? `Part ${part.name.replace(/^P0*(?=\d)/, '')}`, [part]),
      ]),
      ...site.chapters.filter((chapter) => !headings.includes(chapter)).flatMap(chapterRow),
    ];
    byId('parts').replaceChildren(
      parts.length
        ? row('all', '', '', 'The whole journey', parts)
        : element('li', { className: 'note' }, 'No route yet.'),
      ...rows,
      ...(withheld ? [element('li', { className: 'note' }, `${counted(withheld)} hidden`)] : []),
    );
  }
}
