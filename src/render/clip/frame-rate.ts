/** A frame rate as a fraction of whole numbers, so that no error builds up over a long clip. */
export interface FrameRate {
  ticksASecond: number;
  ticksAFrame: number;
}

/** 29.97 and its kin stand for television's rates, which are a whole rate times 1000/1001. */
export function frameRate(fps: number): FrameRate {
  const whole = Math.round(fps);
  const isTelevision = whole >= 15 && Math.abs(fps - whole / 1.001) < 0.005;
  return isTelevision
    ? { ticksASecond: whole * 1000, ticksAFrame: 1001 }
    : { ticksASecond: Math.round(fps * 1000), ticksAFrame: 1000 };
}
