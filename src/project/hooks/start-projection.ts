import { SemapError } from '../../api/errors.js';
import type { Vec3 } from '../../api/geometry.js';
import type { Projection } from '../../api/projection.js';
import type { PluginInstance } from './plugin-instance.js';

export interface StartedProjection {
  instance: PluginInstance;
  projection: Projection;
  /** The point that the projection is centred on. Undefined if the plugin did not read `focus`. */
  focus: Vec3 | undefined;
}

/** Wraps a projection's functions so that an error names their plugin, although they run after its hook has returned. */
function guarded(instance: PluginInstance, sheet: string, given: Projection): Projection {
  const guard = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw instance.errorIn('project', sheet, error);
    }
  };
  const { width, height, panes } = given;
  return {
    width,
    height,
    panes,
    forward: (direction) => guard(() => given.forward(direction)),
    inverse: (point, pane) => guard(() => given.inverse(point, pane)),
  };
}

export function startProjection(
  instance: PluginInstance,
  sheet: string,
  faceSize: number,
  findFocus: () => Vec3,
): StartedProjection {
  let focus: Vec3 | undefined;
  let running = true;
  const basis = {
    faceSize,
    get focus(): Vec3 {
      if (!focus && !running) throw new SemapError('read "focus" in the hook itself, not in forward or inverse.');
      focus ??= findFocus();
      return focus;
    },
  };
  const projection = instance.callSync('project', sheet, (plugin) => {
    const given = plugin.project?.(basis);
    if (
      given &&
      given.width >= 1 &&
      given.height >= 1 &&
      typeof given.forward === 'function' &&
      typeof given.inverse === 'function'
    )
      return given;
    throw new SemapError('it must return { width, height, forward, inverse }.');
  });
  running = false;
  return { instance, projection: instance.isBuiltIn ? projection : guarded(instance, sheet, projection), focus };
}
