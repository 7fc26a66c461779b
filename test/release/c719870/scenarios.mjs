import { cacheScenarios } from './scenarios/cache.mjs';
import { commandScenarios } from './scenarios/commands.mjs';
import { flagScenarios } from './scenarios/flags.mjs';
import { packageScenarios } from './scenarios/package.mjs';
import { projectScenarios } from './scenarios/projects.mjs';

export { freezeCache } from './scenarios/cache.mjs';

/** Each has the `project` folder that it starts from, if any, and `run`, which gets an observer. */
export const scenarios = {
  ...projectScenarios,
  ...commandScenarios,
  ...flagScenarios,
  ...packageScenarios,
  ...cacheScenarios,
};
