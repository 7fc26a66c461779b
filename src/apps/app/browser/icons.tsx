const PATHS = {
  back: 'M15 5l-7 7 7 7',
  save: 'M12 4v11m-5-4l5 5 5-5M5 20h14',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  folder: 'M3 6h6l2 2h10v11H3z',
  site: 'M12 3a9 9 0 100 18 9 9 0 000-18zM3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  label: 'M12 21c-4-5-7-8-7-11a7 7 0 0114 0c0 3-3 6-7 11zM12 7v6M9 10h6',
  undo: 'M8 5L4 9l4 4M4 9h10a5 5 0 010 10h-4',
  close: 'M6 6l12 12M18 6L6 18',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  warning: 'M12 4L2 20h20zM12 10v4M12 17v.1',
  route: 'M5 19a1.5 1.5 0 100-.1M19 5a1.5 1.5 0 100-.1M7 18c9 0 8-6 5-6s-4-7 5-8',
  video: 'M3 7h12v10H3zM15 11l6-4v10l-6-4',
  options: 'M4 8h9m4 0h3M15 5v6M4 16h3m4 0h9M9 13v6',
};

export const Icon = ({ name }: { name: keyof typeof PATHS }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
