"""Which files of a folder are models, and which are the tables of one."""

from pathlib import Path

from topo.formats.decoding import decode
from topo.formats.limits import check_items, check_size, read_file
from topo.formats.options import Reading
from topo.formats.tables.grid import Grid, read_csv
from topo.formats.tables.headers import kind_of, roles_of
from topo.formats.tables.vocabulary import kind_named, words_of
from topo.model.errors import TopoError

_CSV = (".csv", ".tsv")
_MODELS = (".toml", ".json", ".xlsx", ".xlsm", ".ods", ".dxf", ".inp", ".graphml", ".trs")
_MOST_FILES = 200


def table_files(folder: Path) -> list[Path]:
    """The CSV files of a folder, and the other text files that are named as tables are."""
    return [
        path
        for path in _entries(folder)
        if path.is_file() and (path.suffix.lower() in _CSV or (path.suffix.lower() in (".txt", ".dat") and _kind(path)))
    ]


def read_folder(folder: Path, reading: Reading) -> list[Grid]:
    paths = table_files(folder)
    if not paths:
        raise TopoError(
            "this folder has no CSV tables. Name a model file, or a folder with joints.csv and members.csv."
        )
    check_items(len(paths), "tables", limit=_MOST_FILES)
    check_size(sum(path.stat().st_size for path in paths), what="the folder's tables together")
    grids = []
    for path in paths:
        try:
            grids.append(read_csv(decode(read_file(path), reading), path.stem, path.name))
        except TopoError as error:
            raise type(error)(error.cause, error.place or path.name) from None
        check_items(sum(len(grid.rows) for grid in grids), "rows", limit=5_000_000)
    return grids


def find_models(root: Path) -> list[Path]:
    """The models under a folder, sound or not, in order. A folder of CSV tables is one model."""
    tables = table_files(root)
    if len(tables) > 1 and {"joints", "members", "supports"} & set(map(_kind, tables)):
        found = [root]
    else:
        found = list(filter(_holds_truss, tables))
    for path in _entries(root):
        if path.is_dir():
            found += [] if path.is_symlink() else find_models(path)
        elif path.suffix.lower() in _MODELS:
            found.append(path)
    return sorted(found)


def _entries(folder: Path) -> list[Path]:
    """All but hidden files, and the locks that Office leaves."""
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$", "__MACOSX")))
    except OSError as error:
        raise TopoError(f"cannot read it: {error.strerror}.", source=str(folder)) from None


def _kind(path: Path) -> str:
    return kind_named(words_of(path.stem))


def _holds_truss(path: Path) -> bool:
    """Whether a lone CSV file starts with a truss, unlike a gradebook."""
    try:
        rows = read_csv(decode(read_file(path), Reading()), "").rows[:20]
    except TopoError:
        return True
    return any(kind_of(roles_of(row, ""), "") in ("joints", "members") for row in rows)
