import { definePlugin, type Shape } from 'semap/plugin';
import { SPACE, SPACE_TEXT } from '../system/style.js';
import { markerLabel } from './marker-label.js';
import { TEXT_OPTIONS, type TextOptions } from './text-options.js';

export default definePlugin<TextOptions & { unanchored?: boolean }>(
  ({ unanchored = true, ...style } = {}) => ({
    name: 'annotations',
    draw: (sheet, context) =>
      sheet.markers.flatMap((marker) => {
        const label = markerLabel(marker, sheet, context, unanchored);
        // A bot's label keeps its own colour.
        return label ? { ...label, ...style, ...(label.color && { color: label.color }) } : [];
      }),
    drawSystem: ({ system }, context) =>
      system.markers.flatMap((marker): Shape[] => {
        const label = markerLabel(marker, system, context, unanchored);
        if (!label) return [];
        const text = { ...label, ...style, ...SPACE_TEXT, background: undefined };
        if (marker.flags.includes('label')) return [text];
        return [{ type: 'circle', at: marker.position, radius: 3, fill: SPACE_TEXT.color, stroke: SPACE }, text];
      }),
  }),
  {
    description: "Labels, from markers' descriptions and from the notes.",
    type: 'object',
    additionalProperties: false,
    properties: {
      unanchored: {
        description: 'Also label %, $ and = markers whose description has no anchor.',
        type: 'boolean',
        default: true,
      },
      ...TEXT_OPTIONS,
    },
  },
);
