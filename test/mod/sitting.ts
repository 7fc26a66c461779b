/** Ada is the one who plays, on each kind of machine. */
export const CASTS = [
  ['as the host', [['join', 'Ada', 'player']]],
  [
    'as a guest',
    [
      ['join', 'Host', 'player'],
      ['join', 'Ada', 'player'],
    ],
  ],
  [
    'on a dedicated server',
    [
      ['join', 'Server', 'dedicated'],
      ['join', 'Ada', 'player'],
    ],
  ],
];

/**
 * Plays an evening through a compiled mod (see `compileMod`), which writes its track into `save`. `positionAt` gives the
 * point so many metres along Ada's way. She walks 100 m, stands for a minute, drives 600 m, notes "Lost a wheel", flies
 * 1,000 m and dies. Then she respawns 300 m before her start and walks 50 m.
 */
export function playSitting(play, { cast, positionAt, save = undefined }) {
  const leg = (means, to, seconds) => [
    ['take', 'Ada', means],
    ['travel', 'Ada', ...positionAt(to), seconds],
    ['wait', 2],
  ];
  const steps = [
    ...cast,
    ['move', 'Ada', ...positionAt(0)],
    ...leg('foot', 100, 20),
    ['wait', 60],
    ...leg('rover', 700, 30),
    ['type', 'Ada', '/semapgps note Lost a wheel'],
    ...leg('ship', 1700, 20),
    ['die', 'Ada'],
    ['wait', 10],
    ['respawn', 'Ada', ...positionAt(-300)],
    ...leg('foot', -250, 10),
  ];
  return play(steps, { save });
}
