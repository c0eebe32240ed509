// Arithmetic on points and arrows, for drawing.

export const plus = (a, b) => a.map((value, axis) => value + b[axis]);
export const minus = (a, b) => a.map((value, axis) => value - b[axis]);
export const times = (a, factor) => a.map((value) => value * factor);
export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const size = (a) => Math.hypot(...a);
export const distance = (a, b) => size(minus(a, b));
export const unit = (a) => times(a, 1 / (size(a) || 1));
export const across = ([x, y]) => [-y, x];
export const step = (from, direction, length) => plus(from, times(direction, length));
export const between = (a, b, share) => step(a, minus(b, a), share);
export const heading = (angle) => [Math.cos(angle), Math.sin(angle)];
export const degreesOf = ([x, y]) => (Math.atan2(y, x) * 180) / Math.PI;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** How far along the line from a to b the foot of the point lies: 0 at a, 1 at b. */
export function shareAlong(point, a, b) {
  const span = minus(b, a);
  return dot(minus(point, a), span) / (dot(span, span) || 1);
}

export function distanceToSegment(point, a, b) {
  return distance(point, between(a, b, clamp(shareAlong(point, a, b), 0, 1)));
}

export function bounds(points) {
  const extreme = (pick) => points.reduce((best, point) => best.map((value, axis) => pick(value, point[axis])));
  return [extreme(Math.min), extreme(Math.max)];
}

/** The corners of the convex hull, in order. */
export function hull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (ordered) => {
    const kept = [];
    for (const point of ordered) {
      while (kept.length > 1 && dot(across(minus(kept.at(-1), kept.at(-2))), minus(point, kept.at(-1))) <= 0)
        kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return sorted.length < 3 ? sorted : [...half(sorted), ...half(sorted.reverse())];
}

export const pathThrough = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
