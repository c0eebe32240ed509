"""A plane model as a file in each format that topo reads."""

from pathlib import Path

from analysis.benchmarks.structures import Model

NAMES = {
    "JSON": "big.json",
    "TOML": "big.toml",
    "CSV folder": "big",
    "xlsx": "big.xlsx",
    "GraphML": "big.graphml",
    "Abaqus deck": "big.inp",
    "DXF": "big.dxf",
}


def write(model: Model, path: Path) -> None:
    """topo writes no decks or drawings, so those get the joints and members alone."""
    import topo

    joints, bars = model["joints"], [bar.split("-") for bar in model["members"]["bars"]]
    if path.suffix == ".inp":
        tags = {name: tag for tag, name in enumerate(joints, 1)}
        nodes = "".join(f"{tags[name]}, {x}, {y}\n" for name, (x, y) in joints.items())
        elements = "".join(f"{tag}, {tags[first]}, {tags[second]}\n" for tag, (first, second) in enumerate(bars, 1))
        path.write_text(f"*NODE\n{nodes}*ELEMENT, TYPE=T2D2\n{elements}")
    elif path.suffix == ".dxf":
        line = "0\nLINE\n8\n0\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n"
        lines = "".join(line.format(*joints[first], *joints[second]) for first, second in bars)
        path.write_text(f"0\nSECTION\n2\nENTITIES\n{lines}0\nENDSEC\n0\nEOF\n")
    else:
        topo.save(topo.from_dict(model), path)
