"""Trusses with 2n − 3 members that do not grow from one triangle. Some, at special coordinates, are not even rigid."""

from random import Random

from topo.teach.practice.sketch import Point, Sketch, Unsuitable


def any_linked(random: Random, joints: int) -> Sketch:
    shapes = [tied_arch, three_links] if joints < 14 else [fink]
    return random.choice(shapes)(random, joints)


def arch(random: Random, joints: int) -> Sketch:
    """Two simple trusses that meet at a hinge, and stand on a pin and a roller. It needs a tie, or a second pin."""
    return _rafters(random) if joints < 9 else _portal(random, bays=1 if joints < 12 else 2)


def _rafters(random: Random) -> Sketch:
    run, rise = random.choice([(4, 3), (3, 3), (3, 2), (2, 2), (2, 1.5), (4, 2), (6, 4.5)])
    rafter: list[Point] = [(i * run, i * rise) for i in range(3)]
    below = random.choice([(run + rise / 2, rise - run / 2), (1.25 * run, rise / 2), (1.5 * run, rise / 2)])
    if below[1] <= 0:
        raise Unsuitable
    half = Sketch()
    half.join(*rafter, below, rafter[0])
    half.join(rafter[1], below)
    return _with_mirror_image(half, rafter[0], rafter)


def _portal(random: Random, bays: int) -> Sketch:
    run, rise = random.choice([(4, 3), (3, 2), (2, 1.5), (3, 1.5), (2, 2)])
    leg, pitch = random.choice([2 * rise, run, 1.5 * run]), random.choice([0, rise / 2])
    top: list[Point] = [(i * run, leg + rise + i * pitch) for i in range(bays + 2)]
    below = [(x, y - rise) for x, y in top[1:-1]]
    half = Sketch()
    half.join((0, 0), *top, *reversed(below), (0, 0))
    for i, joint in enumerate(below):
        half.join(top[i], joint, top[i + 1])
    return _with_mirror_image(half, (0, 0), top)


def tied_arch(random: Random, joints: int) -> Sketch:
    sketch = arch(random, joints)
    sketch.join(*sketch.feet)
    return sketch


def fink(random: Random, joints: int) -> Sketch:
    """The compound Fink roof, of fifteen joints."""
    unit, gap = random.choice([0.25, 0.5, 0.75, 1]), random.choice([4, 5])
    rafter = [(4 * i * unit, (2 if gap == 5 else 3) * i * unit) for i in range(5)]
    near, far = (gap * unit, 0.0), (2 * gap * unit, 0.0)
    web = ((far[0] + rafter[4][0]) / 2, rafter[4][1] / 2)
    sketch = Sketch()
    sketch.join(*rafter)
    sketch.join(rafter[0], near, far, web, rafter[4])
    sketch.join(rafter[1], near, rafter[2], web, rafter[3])
    sketch.join(rafter[2], far, (2 * rafter[4][0] - far[0], 0.0))
    return _with_mirror_image(sketch, rafter[0], rafter)


def three_links(random: Random, joints: int) -> Sketch:
    """Two trusses that point at each other, joined at the top, the bottom and the points. Level links are parallel."""
    unit = random.choice([0.5, 1, 1.5])
    depth, reach = 6 * unit, random.choice([3, 4]) * unit
    wing = 0 if joints < 8 else 4 * unit
    span = 2 * (wing + reach) + random.choice([3, 4]) * unit
    heights = random.choice([(3, 3), (3, 3), (2, 4), (4, 2), (2, 3), (3, 4)])
    sketch, sides = Sketch(), []
    for edge, inward, height in ((0, 1, heights[0]), (span, -1, heights[1])):
        x = edge + inward * wing
        low, high, point = (x, 0.0), (x, depth), (x + inward * reach, height * unit)
        sketch.join(low, high, point, low, (edge, 0), high)
        if joints >= 10:
            sketch.join((edge, 0), (edge, depth), high)
        sides.append((low, high, point))
    for link in zip(*sides, strict=True):
        sketch.join(*link)
    sketch.deck = [high for _, high, _ in sides]
    sketch.stand_on([(0, 0), (span, 0)])
    return sketch


def nested_triangles(random: Random, joints: int) -> Sketch:
    """A triangle hung inside another by three links, which meet at one point if the whole is symmetric."""
    unit, height = random.choice([0.5, 1, 1.5]), random.choice([9, 10, 11, 12])
    outer = [(0.0, 0.0), (12 * unit, 0.0), (6 * unit, height * unit)]
    left, right = random.choice([(2, 2), (3, 3), (1.5, 3.5), (3.5, 1.5), (2, 4), (4, 2)])
    inner = [(4 * unit, left * unit), (8 * unit, right * unit), (6 * unit, 6 * unit)]
    sketch = Sketch(deck=[outer[2]])
    for chain in ([*outer, outer[0]], [*inner, inner[0]], *zip(outer, inner, strict=True)):
        sketch.join(*chain)
    sketch.stand_on(outer[:2])
    return sketch


def hexagon(random: Random, joints: int) -> Sketch:
    """Six sides and the three long diagonals: a complex truss, with no triangle at all."""
    base, out, height = random.choice([4, 6]), random.choice([2, 3]), random.choice([6, 8])
    left, right = random.choice([(2, 2), (2, 3), (3, 2), (4, 4), (5, 4), (4, 5), (2, 4)])
    ring: list[Point] = [(out, 0), (out + base, 0), (2 * out + base, right), (out + base, height), (out, height)]
    ring.append((0, left))
    sketch = Sketch(deck=ring[3:5], crossings=3)
    for chain in ([*ring, ring[0]], *zip(ring[:3], ring[3:], strict=True)):
        sketch.join(*chain)
    sketch.stand_on(ring[:2])
    return sketch


def _with_mirror_image(half: Sketch, foot: Point, rafter: list[Point]) -> Sketch:
    def mirrored(point: Point) -> Point:
        return 2 * rafter[-1][0] - point[0], point[1]

    for first, second in sorted(half.bars):
        half.join(mirrored(first), mirrored(second))
    half.deck = [*rafter, *map(mirrored, reversed(rafter[:-1]))]
    half.stand_on([foot, mirrored(foot)])
    return half
