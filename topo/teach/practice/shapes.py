"""The trusses that textbooks draw, each rigid and determinate. Coordinates are quarters of a metre, exact in floats."""

from random import Random

from topo.teach.practice.sketch import Panel, Point, Sketch, Unsuitable, bar_between

# Most make a 3-4-5 or a 45° triangle, which keeps the arithmetic short.
_CELLS = ((4, 3), (3, 4), (2, 1.5), (1.5, 2), (4, 3), (3, 3), (2, 2), (6, 4.5), (3, 2))


def any_truss(random: Random, joints: int) -> Sketch:
    """A truss with about this many joints."""
    shape = random.choice([bridge, bridge, bridge, roof, roof, warren, cantilever, tower, k_truss])
    return shape(random, joints)


def bracket(random: Random, joints: int) -> Sketch:
    """A lopsided triangle or two, on the ground or on a wall."""
    unit = random.choice([0.25, 0.5, 1])
    near, far, height = (
        unit * size for size in random.choice([(9, 16, 12), (5, 9, 12), (4, 3, 4), (6, 8, 6), (3, 4, 3)])
    )
    if random.random() < 0.5:
        near, far = far, near
    on_wall = random.random() < 0.5
    places = [(0.0, 0.0), (near + far, 0.0), (near, height), (near, 0.0)]
    first, last, apex, foot = [(y, x) for x, y in places] if on_wall else places
    sketch = Sketch(deck=[apex])
    sketch.join(first, apex, last, *([foot] if joints > 3 and not on_wall else []), first)
    if joints > 3:
        extra = (height + near, near + far) if on_wall else foot
        sketch.join(apex, extra, last)
        sketch.deck.append(extra)
    sketch.supports = {first: "x", last: "pin"} if on_wall else {first: "pin", last: "roller"}
    return sketch


def bridge(random: Random, joints: int) -> Sketch:
    """Level on one chord, with square or sloping ends; perhaps humped, underslung or overhanging."""
    width, depth = random.choice(_CELLS)
    tips = random.choice([(0, -1), (0, -1), (), (0,), (-1,)])
    panels = max((joints + len(tips)) // 2 - 1, 2)
    depths = [depth] * (panels + 1)
    if panels >= 4 and len(tips) == 2 and random.random() < 0.4:
        depths[2:-2] = [depth + random.choice([1, 1.5])] * (panels - 3)
    for tip in tips:
        depths[tip] = 0
    underslung = len(tips) == 2 and random.random() < 0.3
    level = [(i * width, 0.0) for i in range(panels + 1)]
    other = [(x, -depth if underslung else depth) for (x, _), depth in zip(level, depths, strict=True)]
    sketch = _ladder(random, level, other)
    sketch.deck = level if underslung or random.random() < 0.6 else other
    if underslung:
        sketch.stand_on(other)
    else:
        sketch.stand_on(random.choice([level, level, level, level[:-1], level[1:]]) if panels > 2 else level)
    return sketch


def roof(random: Random, joints: int) -> Sketch:
    """Pitched both ways or one, perhaps with raised eaves."""
    width, rise = random.choice([(4, 3), (2, 1.5), (3, 1.5), (4, 2), (2, 1), (3, 1.25), (3, 2)])
    eaves = random.choice([0, 0, 0, width * 3 / 4])
    panels = max(joints // 2 - bool(eaves), 2)
    pitched_both_ways = panels > 5 or random.random() < 0.7
    panels -= panels % 2 if pitched_both_ways else 0
    tie: list[Point] = [(i * width, 0.0) for i in range(panels + 1)]
    steps = [min(i, panels - i) if pitched_both_ways else i for i in range(panels + 1)]
    rafters: list[Point] = [(i * width, eaves + step * rise) for i, step in enumerate(steps)]
    sketch = _ladder(random, tie, rafters, symmetric=pitched_both_ways)
    sketch.deck = random.choice([rafters, rafters, tie])
    sketch.stand_on(tie)
    return sketch


def warren(random: Random, joints: int) -> Sketch:
    run, depth = random.choice([(3, 4), (1.5, 2), (2, 2), (2, 1.5), (2, 3), (3, 3)])
    zigzag = [(i * run, depth * (i % 2)) for i in range(joints)]
    sketch = Sketch(deck=random.choice([zigzag[::2], zigzag[1::2]]))
    for chain in (zigzag, zigzag[::2], zigzag[1::2]):
        sketch.join(*chain)
    sketch.stand_on(zigzag[::2])
    return sketch


def cantilever(random: Random, joints: int) -> Sketch:
    """Held at a wall, with parallel chords or tapering to its tip."""
    width, depth = random.choice(_CELLS)
    panels = max(joints // 2, 2)
    tapering, parallel = [(panels - i) * depth / 2 for i in range(panels + 1)], [depth] * panels + [0]
    depths = random.choice([tapering, parallel])
    side = random.choice([1, -1])
    level = [(i * width, 0.0) for i in range(panels + 1)]
    other = [(i * width, side * depth) for i, depth in enumerate(depths)]
    sketch = _ladder(random, level, other)
    sketch.deck = level
    sketch.supports = dict(zip((level[0], other[0]), random.sample(["pin", "x"], 2), strict=True))
    return sketch


def tower(random: Random, joints: int) -> Sketch:
    """Loaded from the side, with upright or leaning legs."""
    width, storey = random.choice([(4, 3), (2, 1.5), (3, 2), (3, 3), (6, 4.5)])
    storeys, lean = max(joints // 2 - 1, 1), random.choice([0, 0, 0.5])
    left = [(i * lean, i * storey) for i in range(storeys + 1)]
    right = [(width + (2 * storeys - i) * lean, i * storey) for i in range(storeys + 1)]
    sketch = _ladder(random, left, right)
    sketch.deck, sketch.load_direction = left, (1, 0)
    sketch.stand_on([left[0], right[0]])
    return sketch


def k_truss(random: Random, joints: int) -> Sketch:
    """Each K points away from the one whole post."""
    width, half = random.choice([(4, 3), (2, 1.5), (3, 2), (2, 2)])
    panels = (joints - 2) // 3
    if panels < 2:
        raise Unsuitable
    post = panels // 2
    low, middle, high = ([(float(i * width), y) for i in range(panels + 1)] for y in (0, half, 2 * half))
    sketch = Sketch(deck=random.choice([low, high]))
    sketch.join(*low)
    sketch.join(*high)
    sketch.join(low[post], high[post])
    for i in range(panels + 1):
        if i != post:
            inner = i + (1 if i < post else -1)
            sketch.join(low[i], middle[i], high[i])
            sketch.join(low[inner], middle[i], high[inner])
    sketch.stand_on(low)
    return sketch


def _ladder(random: Random, one: list[Point], other: list[Point], symmetric: bool = False) -> Sketch:
    """Two chords with a post at each station, and diagonals as in a Pratt, Howe or Warren truss, or all one way."""
    sketch = Sketch()
    sketch.join(*one)
    sketch.join(*other)
    for post in zip(one, other, strict=True):
        sketch.join(*post)
    count = len(one) - 1
    mirrored = [2 * i < count for i in range(count)]
    patterns = [mirrored, mirrored, [i % 2 == 0 for i in range(count)]]
    pattern = random.choice(patterns if symmetric else [*patterns, [True] * count])
    flipped = random.random() < 0.5
    for i, rising in enumerate(pattern):
        if one[i] != other[i] and one[i + 1] != other[i + 1]:
            both = bar_between(one[i], other[i + 1]), bar_between(other[i], one[i + 1])
            diagonal, counter = both[::-1] if rising == flipped else both
            chords = bar_between(one[i], one[i + 1]), bar_between(other[i], other[i + 1])
            sketch.bars.add(diagonal)
            sketch.panels.append(Panel(chords, diagonal, counter))
    return sketch
