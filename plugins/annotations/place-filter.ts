import type { SystemPlace } from 'semap/plugin';
import { withoutIds } from './landmark.js';
import { matchesAny, type Names, namesProperty } from './name-filter.js';

export interface PlaceFilter {
  show?: 'own' | 'all';
  include?: Names;
  exclude?: Names;
  owners?: Names;
}

export const FILTER_OPTIONS = {
  show: {
    description: '`all` also shows the entries that the game made, such as respawn pods, signals and contracts.',
    enum: ['own', 'all'],
    default: 'own',
  },
  include: namesProperty('Show only places with these names. * stands for any letters, as in "Iron*".'),
  exclude: namesProperty('Hide the places with these names. * stands for any letters.'),
  owners: namesProperty("Show only the places in these players' GPS lists."),
};

/** A place's name as a map shows it. */
export const shownName = ({ name, madeByGame }: SystemPlace): string => (madeByGame ? withoutIds(name) : name);

export function placeFilter({ show, include, exclude = [], owners }: PlaceFilter): (place: SystemPlace) => boolean {
  const [isIncluded, isExcluded, isOwner] = [include ?? '*', exclude, owners ?? '*'].map(matchesAny);
  const isOwned = ({ owner, sharedWith = [] }: SystemPlace): boolean =>
    [owner, ...sharedWith].some(({ name }) => isOwner(name));
  return (place) => {
    if (place.madeByGame && show !== 'all') return false;
    const names = [place.name, shownName(place)];
    return names.some(isIncluded) && !names.some(isExcluded) && isOwned(place);
  };
}
