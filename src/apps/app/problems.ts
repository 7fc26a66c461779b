import { SemapError } from '../../api/errors.js';
import type { Problem } from './protocol.js';

/** What to do in the app, by what a message says. The messages themselves are written for the command line. */
const ADVICE: [RegExp, string][] = [
  [
    /\.ya?ml:\d+:\d+: /,
    'The project file has a mistake. Press "Open folder", open semap.yaml in Notepad, correct that line and save.',
  ],
  [/\.md:\d+/, 'Press "Open folder", open that file in Notepad, correct the line and save.'],
  [
    /Content folder|game was not found/i,
    'semap needs the planets from the game. Install Space Engineers through Steam, or go back to the worlds and ' +
      'name both the world and the Content folder of the game under "A world somewhere else".',
  ],
  [/fits .*"owners"/, 'Tick other players, or nobody, on the Places tab.'],
  [/too small for all of its frame/, 'Choose smaller text on the Map tab, or untick something on the Layers tab.'],
  [
    /covers no track/,
    'Check on the Episodes tab that it is the right video, and that the mod was on as you recorded it.',
  ],
  [
    /^No definition of the planet|_mat\.png|is turned in the save/,
    'The map is fine otherwise. You need not do anything.',
  ],
  [
    /^The site is empty/,
    'To show your places on it, open the options of Site on the Files tab. Viewers will see them too.',
  ],
  [/not on .* but on another planet/, 'To see those too, choose "Maps of other planets" on the Map tab.'],
  [/planets? to map/, 'Choose one under "Planet of the main map", on the Map tab.'],
  [/There is no planet|has no planet (named|")/i, 'Choose the planets again on the Map tab.'],
  [/^The chapter .* has no/, 'Change its episodes on the Episodes tab, or remove it there.'],
  [/labels? .*(left out|no room)/i, 'Choose smaller text on the Map tab, or untick some places on the Places tab.'],
  [
    /\bmods?\b.*(not found|missing|left out|not downloaded)/is,
    'Load the world in the game once, so that Steam downloads its mods.',
  ],
  [
    /FFmpeg/,
    'On the Files tab, open the options of the clip and choose the format MOV, which needs nothing installed.',
  ],
  [/the disk is full|has only .* free/, 'Free some space on that disk, then try again.'],
  [
    /permission is denied|another program has it open|read-only/,
    'Close any program that has the file open. If Windows Security says that it blocked node.exe, allow it there.',
  ],
  [
    /no world named|The save .* does not exist/,
    'Check the path. If the world was renamed or deleted in the game, choose it again from the list of worlds.',
  ],
  [/is not a save/, 'A world\'s folder is the one that holds a file named "Sandbox".'],
  [/\.sb[cs]\b/, 'Load the world in the game and save it again.'],
];

/** Advice that names a flag or a command, which `ADVICE` replaces. */
const FOR_COMMAND_LINE =
  / Give it as \w+ \(or --\w+\)\.|, or give their folder as \w+ \(or --\w+\)| "semap \w+" lists [^.]*\./g;

/** Where a heading and its indented list begin, such as "Places tried:". */
const FIRST_LIST = /\n(?=.*:\n {2}\S)/;

export function explain(whole: string): Problem {
  const [message, ...lists] = whole.replace(FOR_COMMAND_LINE, '').split(FIRST_LIST);
  const advice = ADVICE.find(([pattern]) => pattern.test(whole))?.[1];
  return { message, advice, details: lists.join('\n') || undefined };
}

export function explainError(error: unknown): Problem {
  if (error instanceof SemapError) return explain(error.message);
  return {
    message: `Something went wrong inside semap: ${error instanceof Error ? error.message : error}`,
    advice: 'Close semap and start it again. If it happens again, please report it with this message.',
  };
}
