import { formatLength } from 'semap/plugin';
import type { Choices } from '../model/choices.js';
import { totalDistance } from '../model/journey.js';
import { type Selection, TERRAIN } from '../model/selection.js';
import type { Part, Series } from '../model/site.js';
import { byId, element, span } from './dom.js';

const LAYER_NAMES: Record<string, string> = { paths: 'Routes', annotations: 'Labels' };

const counted = (count: number): string => `${count} ${count === 1 ? 'part' : 'parts'}`;

type Chapter = Series['chapters'][number];

/** A part is listed once, so a chapter that shares parts with an earlier one cannot head them, and goes last. */
function headingsOf(chapters: readonly Chapter[]): Chapter[] {
  const headings: Chapter[] = [];
  for (const chapter of chapters)
    if (!headings.some(({ parts }) => parts.some((name) => chapter.parts.includes(name)))) headings.push(chapter);
  return headings;
}

/** The list of chapters and parts, the spoiler guard and the layer switches. */
export class Contents {
  private readonly until = byId<HTMLSelectElement>('until');
  private listedTo?: number;

  constructor(
    private readonly series: Series,
    private readonly choose: (changes: Partial<Choices>) => void,
  ) {
    // Titles are spoilers too.
    this.until.append(...series.parts.slice(0, -1).map(({ name }) => new Option(name, name)));
    this.until.onchange = () => choose({ until: this.until.value || undefined });
    byId('spoilers').hidden = series.parts.length < 2;

    const drawn = new Set(
      [series.overall, ...series.parts].flatMap(({ features }) =>
        features.flatMap(({ layer, tile }) => (tile ? [] : layer)),
      ),
    );
    const names = new Set([TERRAIN, ...series.layers.filter((_, index) => drawn.has(index))]);
    const switches = [...names].map((value) => element('input', { type: 'checkbox', value }));
    for (const box of switches) {
      const name = Object.hasOwn(LAYER_NAMES, box.value) ? LAYER_NAMES[box.value] : box.value;
      box.onchange = () => choose({ hidden: switches.filter(({ checked }) => !checked).map(({ value }) => value) });
      byId('layers').append(element('label', {}, box, span('', name.charAt(0).toUpperCase() + name.slice(1))));
    }
  }

  show({ show = '' }: Choices, selection: Selection): void {
    if (this.listedTo !== selection.limit) this.list(selection.limit);
    const buttons = [...byId('parts').querySelectorAll('button')];
    const current = buttons.find(({ value }) => value === show) ?? buttons[0];
    for (const button of buttons) button.setAttribute('aria-current', String(button === current));
    for (const box of byId('layers').querySelectorAll('input')) box.checked = !selection.hidden.includes(box.value);
  }

  private list(limit: number): void {
    const { series } = this;
    const parts = series.parts.slice(0, limit + 1);
    const withheld = series.parts.length - parts.length;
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
    const headings = headingsOf(series.chapters);
    const rows = [
      ...parts.flatMap((part) => [
        ...headings.filter((chapter) => chapter.parts[0] === part.name).flatMap(chapterRow),
        row('part', part.name, part.name, part.title ?? `Part ${part.name.replace(/^P0*(?=\d)/, '')}`, [part]),
      ]),
      ...series.chapters.filter((chapter) => !headings.includes(chapter)).flatMap(chapterRow),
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
