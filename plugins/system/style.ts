import type { TextStyle } from 'semap/plugin';

/** The system sheet's background. */
export const SPACE = '#0d1424';

/** The look of text on that background. */
export const SPACE_TEXT: TextStyle = { color: '#e6edf7', halo: SPACE };
