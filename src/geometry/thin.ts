/**
 * Drops the points of a line (x, y, x, y…) that shift it by less than `tolerance`. From each point that is kept,
 * it follows the wedge of directions that pass near all points since. That takes one pass and allocates
 * only the result, which matters since every line of a sheet comes here.
 */
export function thin(line: number[], tolerance: number): number[] {
  if (line.length <= 4) return line;
  const kept = [line[0], line[1]];
  let from = 0;
  let farthest = 0;
  // The wedge's sides. They are of no length until a point lies further away than the tolerance.
  let leftX = 0;
  let leftY = 0;
  let rightX = 0;
  let rightY = 0;
  for (let i = 2; i < line.length; i += 2) {
    const x = line[i] - line[from];
    const y = line[i + 1] - line[from + 1];
    const distance = Math.sqrt(x * x + y * y);
    const isWithin = leftX * y >= leftY * x && rightX * y <= rightY * x && distance >= farthest;
    if (!isWithin && from < i - 2) {
      i -= 2;
      from = i;
      kept.push(line[i], line[i + 1]);
      farthest = leftX = leftY = rightX = rightY = 0;
    } else if (distance > tolerance) {
      const asideX = (-y * tolerance) / distance;
      const asideY = (x * tolerance) / distance;
      if (leftX * (y - asideY) >= leftY * (x - asideX)) {
        leftX = x - asideX;
        leftY = y - asideY;
      }
      if (rightX * (y + asideY) <= rightY * (x + asideX)) {
        rightX = x + asideX;
        rightY = y + asideY;
      }
      farthest = distance;
    }
  }
  kept.push(line[line.length - 2], line[line.length - 1]);
  return kept;
}
