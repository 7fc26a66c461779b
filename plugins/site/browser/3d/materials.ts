// The shaders. Positions are relative to the planet's centre, and colours pass through as the flat map has them.
import { BackSide, DoubleSide, type IUniform, ShaderMaterial } from 'three';
import { INDEX_EVERY } from '../../../contour/style.js';
import { RADIUS_OF } from './surface.js';

export type Uniforms = Record<string, IUniform>;

const HAZE = 'const vec3 HAZE = vec3(0.76, 0.85, 0.94);';

/** `nearness` is 1 close to the ground and 0 far from the planet. `air` is how much atmosphere is drawn. */
export const groundMaterial = (uniforms: Uniforms): ShaderMaterial =>
  new ShaderMaterial({
    uniforms,
    side: DoubleSide,
    vertexShader: `${RADIUS_OF}
      attribute vec2 heights;
      varying vec2 inPicture;
      varying vec3 point;
      varying float elevation;
      void main() {
        inPicture = uv;
        elevation = heights.x;
        point = position * (radiusOf(heights.x) - heights.y * relief);
        gl_Position = projectionMatrix * viewMatrix * vec4(point, 1.0);
      }`,
    fragmentShader: `${HAZE}
      uniform sampler2D picture;
      uniform float datum, lowest, highest, nearness, air, interval, contourFloor, crowding, pixelRatio;
      uniform vec2 plainPen, indexPen;
      uniform vec3 lowInk, highInk;
      varying vec2 inPicture;
      varying vec3 point;
      varying float elevation;

      float contour() {
        float count = floor(elevation / interval + 0.5);
        float rise = length(vec2(dFdx(elevation), dFdy(elevation))) * pixelRatio;
        bool isIndex = abs(mod(count + 0.5, ${INDEX_EVERY}.0) - 0.5) < 0.25;
        vec2 pen = isIndex ? indexPen : plainPen;
        float cover = clamp(max(1.0, pen.x) / 2.0 + 0.5 - abs(elevation - count * interval) / max(rise, 1e-6), 0.0, 1.0);
        float room = min(1.0, interval / max(rise, 1e-6) / crowding * (isIndex ? 2.0 : 0.8));
        return rise > 1e-3 && count * interval >= contourFloor ? cover * min(1.0, pen.x) * pen.y * room * room : 0.0;
      }

      void main() {
        vec3 color = texture2D(picture, inPicture).rgb;
        if (interval > 0.0) color = mix(color, mix(lowInk, highInk, (elevation - lowest) / (highest - lowest + 1.0)), contour());
        vec3 toEye = cameraPosition - point;
        float facing = max(0.0, dot(normalize(point), normalize(toEye)));
        color *= mix(0.5 + 0.5 * sqrt(facing), 1.0, nearness);
        float distant = 1.0 - exp(-length(toEye) / (0.8 * datum));
        float haze = air * pow(1.0 - facing, 3.0) * mix(0.45, 0.9 * distant, nearness);
        gl_FragColor = vec4(mix(color, HAZE, haze), 1.0);
      }`,
  });

/** How many times the planet's radius the sphere is on which its sky is drawn. */
export const SKY_RADIUS = 1.8;

/** A glow around the planet from afar, and a sky from near the ground. */
export const skyMaterial = (uniforms: Uniforms): ShaderMaterial =>
  new ShaderMaterial({
    uniforms,
    side: BackSide,
    transparent: true,
    depthWrite: false,
    vertexShader: `
      uniform float datum;
      varying vec3 point;
      void main() {
        point = position * datum * ${SKY_RADIUS};
        gl_Position = projectionMatrix * viewMatrix * vec4(point, 1.0);
      }`,
    fragmentShader: `${HAZE}
      uniform float datum, nearness, air;
      varying vec3 point;
      void main() {
        vec3 ray = normalize(point - cameraPosition);
        float ahead = -dot(cameraPosition, ray);
        float altitude = (length(ahead > 0.0 ? point - ray * dot(point, ray) : cameraPosition) - datum) / datum;
        altitude += max(0.0, -ahead) / datum * 0.3;
        float glow = exp(-max(0.0, altitude) / mix(0.035, 0.22, nearness)) * smoothstep(0.75, 0.4, altitude);
        gl_FragColor = vec4(mix(vec3(0.2, 0.42, 0.8), HAZE, glow * glow), air * min(1.0, glow * mix(0.8, 1.5, nearness)));
      }`,
  });

/**
 * Lines of a fixed width in pixels, one instance for each step. A step is cut at the time slider, and moved a little
 * towards the eye, so that ground that is coarser than the line does not cover it.
 */
export const lineMaterial = (uniforms: Uniforms): ShaderMaterial =>
  new ShaderMaterial({
    uniforms,
    side: DoubleSide,
    transparent: true,
    depthWrite: false,
    forceSinglePass: true,
    vertexShader: `${RADIUS_OF}
      uniform vec2 screen, moment;
      uniform float near, metresPerPixel;
      attribute vec3 from, to, timing;
      attribute vec2 elevations, lengths;
      attribute vec4 tint;
      attribute vec3 pen;
      varying vec4 color;
      varying vec2 dash;
      varying float along;

      void main() {
        float reached = timing.x < moment.x ? 1e30 : timing.x > moment.x ? -1.0 : moment.y;
        float share = clamp((reached - timing.y) / max(timing.z - timing.y, 1e-4), 0.0, 1.0);
        if (reached >= timing.z) share = 1.0;
        vec3 start = (viewMatrix * vec4(from * radiusOf(elevations.x), 1.0)).xyz;
        vec3 end = mix(start, (viewMatrix * vec4(to * radiusOf(elevations.y), 1.0)).xyz, share);
        float limit = -1.05 * near;
        if (share == 0.0 || min(start.z, end.z) > limit) {
          gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
          return;
        }
        if (start.z > limit) start = mix(start, end, (limit - start.z) / (end.z - start.z));
        if (end.z > limit) end = mix(end, start, (limit - end.z) / (start.z - end.z));
        float pull = 1.0 - min(0.02, 0.05 * datum / length(start));
        vec4 a = projectionMatrix * vec4(start * pull, 1.0);
        vec4 b = projectionMatrix * vec4(end * pull, 1.0);
        vec2 way = (b.xy / b.w - a.xy / a.w) * screen;
        way = length(way) > 0.0 ? normalize(way) : vec2(1.0, 0.0);
        // Opaque steps overlap at their ends, which fills the corners between them.
        float overlap = tint.a > 0.7 && pen.z == 0.0 ? 0.6 : 0.0;
        vec2 shift = vec2(-way.y, way.x) * position.y + way * (2.0 * position.x - 1.0) * overlap;
        gl_Position = position.x < 0.5 ? a : b;
        gl_Position.xy += shift * max(1.0, pen.x) / screen * gl_Position.w;
        color = vec4(tint.rgb, tint.a * min(1.0, pen.x));
        dash = pen.yz;
        along = mix(lengths.x, lengths.y, position.x * share) / metresPerPixel;
      }`,
    fragmentShader: `
      varying vec4 color;
      varying vec2 dash;
      varying float along;
      void main() {
        if (dash.y > 0.0 && mod(along, dash.y) > dash.x) discard;
        gl_FragColor = color;
      }`,
  });

/** Stars are infinitely far away, so they turn with the eye and do not move with it. */
export const starMaterial = (): ShaderMaterial =>
  new ShaderMaterial({
    depthTest: false,
    depthWrite: false,
    vertexShader: `
      varying float light;
      void main() {
        light = length(position);
        gl_Position = projectionMatrix * vec4(mat3(viewMatrix) * position, 1.0);
        gl_Position.z = 0.0;
        gl_PointSize = 1.0 + light;
      }`,
    fragmentShader: `
      varying float light;
      void main() {
        gl_FragColor = vec4(vec3(0.7, 0.76, 0.86) * light, 1.0);
      }`,
  });
