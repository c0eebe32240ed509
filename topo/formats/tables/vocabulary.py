"""What the names of sheets and the headers of columns mean."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from topo.model.units import find_unit

_JOINT = "(?:nodes?|joints?|points?|pt|vertex|nos?|noeuds?|knoten|nodos?|nudos?|узел|узлы|节点|節点)"
_MEMBER = "(?:members?|elements?|elem|ele|bars?|edges?|lines?|rods?|barras?|barres?|membros?|elementos?|stab|стержень)"
_ID = "(?:id|no|nr|n|num|number|numero|nummer|name|nome?|label|index|idx|tag)"
_START = "(?:start|from|first|begin|source|src|near|initial|inicio|inicial|debut|anfangs?|von|начало)"
_END = "(?:end|to|second|target|dst|far|final|fim|fin|ende|bis|nach|конец)"
_PLACE = "(?:(?:co?|ko)ord(?:s|inat(?:es?|en|as?)|enadas?|onnees?)?|coor|pos|position|loc|location|global)"
_LOAD = "(?:loads?|forces?|cargas?|forcas?|fuerzas?|kraft|last|charges?|нагрузка|сила)"
_CASE = "(?:load)?(?:case|pattern|combination|combo|scenario)|lc|lastfall"
_HOLD = (
    "(?:supports?|supported|restraints?|restrained|constraints?|constrained|fix|fixed|fixity|held|bc|"
    "boundary(?:conditions?)?|apoios?|apoyos?|appuis?|(?:auf)?lager|опора)"
)


def _by_axis(axis: str, number: int) -> dict[str, str]:
    names = f"(?:{axis}|{('horizontal|h', 'vertical|v', 'z')[number - 1]})"
    return {
        axis: f"{_JOINT}?{_PLACE}?{axis}{_PLACE}?|{('easting', 'northing', 'elevation')[number - 1]}",
        f"{axis}1": f"{axis}(?:1|i|a|{_START})|{_START}(?:point)?{axis}",
        f"{axis}2": f"{axis}(?:2|j|b|{_END})|{_END}(?:point)?{axis}",
        f"f{axis}": f"(?:applied|external|nodal)?(?:(?:{_LOAD}?f|p|{_LOAD}){names}|{names}{_LOAD})|f{number}",
        f"hold {axis}": f"{_HOLD}[ut]?{axis}|[ut]?{axis}{_HOLD}|(?:u|t|d|s|dof){axis}|u{number}",
        f"free {axis}": f"free{axis}|{axis}free",
        f"r{axis}": f"r{axis}",
        f"along {axis}": f"{axis}(?:t|dir|direction|comp|component)|{names}(?:comp|component)?",
    }


_ROLES = {
    "id": f"{_ID}|#",
    "joint": f"(?:{_ID}|(?:applied)?(?:at|on)|loaded|supported)?{_JOINT}{_ID}?|(?:applied)?at",
    "member": f"{_ID}?{_MEMBER}{_ID}?",
    "start": f"{_JOINT}?{_START}{_JOINT}?{_ID}?|(?:{_JOINT}|end|[njpv]){_ID}?[1ia]{_ID}?|i(?:{_JOINT}|end)?",
    "end": f"{_JOINT}?{_END}{_JOINT}?{_ID}?|(?:{_JOINT}|end|[njpv]){_ID}?[2jb]{_ID}?|j(?:{_JOINT}|end)?",
    **_by_axis("x", 1),
    **_by_axis("y", 2),
    **_by_axis("z", 3),
    "position": "pos|position|coords|coordinates",
    "support": f"{_HOLD}(?:type|kind|condition)?",
    "type": "type|kind|tipo|typ|condition",
    "direction": "dir|direction|dof|axis|direcao|direccion|richtung|1x2y(?:3z)?",
    "magnitude": f"{_LOAD}(?:value|magnitude)?|magnitude|value|valor|wert|f|p",
    "angle": f"{_LOAD}?angle|theta|angulo|winkel",
    "case": f"(?:{_CASE}){_ID}?",
    "area": "a|(?:cross)?(?:section(?:al)?)?area|flache|aire",
    "modulus": "e|e?modul(?:us|e|o)?(?:ofelasticity)?|elasticity|(?:youngs?|elastic)(?:modulus)?e?",
    "stiffness": "ea|ae|(?:axial)?stiffness(?:ea)?|axialrigidity",
    "tension only": "tensiononly",
    "section": f"(?:(?:cross)?section|sect?|prop(?:erty)?){_ID}?|profile|pid",
    "material": f"mat(?:erial)?{_ID}?",
    "ends": f"connectivity|connects|connection|between|ends|end{_JOINT}s",
    "unit": "units?|einheit|unite|unidade?",
    "key": "key",
}
_ROLE = re.compile("|".join(f"({pattern})" for pattern in _ROLES.values()))
_FIRST_HEADER = re.compile(f"(?:{_JOINT}|{_MEMBER})[ _]?{_ID}?", re.IGNORECASE)
_OF_LOADS = re.compile(f"{_LOAD}|[fp][xyz]+|factors?|scale|multiplier|horizontal|vertical|sign|sense|weights?")
_CASE_CAPTION = re.compile(rf"(?:loads? *)?(?:{_CASE})(?![^\W\d])[ :#]*(\w[^(\[:]*).*", re.IGNORECASE)
_ABOUT_LOADS = re.compile(f"{_ID}|type|kind|count|anzahl|total|sum|resultant|check|reactions?")
_BRACKETS = re.compile(r"([^\[(]*)[\[(]([^\])]*)[\])]\W*")

# The first kind whose word is in a name wins: "node loads" are loads.
_KINDS = {
    "other": r"results?|reactions?|outputs?|stress(?:es)?|internal|axial",
    "supports": r"supports?|restraints?|constraints?|fixit(?:y|ies)|restric\w+|apoios?|apoyos?|appuis?|\w*lager|опоры",
    "loads": rf"{_LOAD}|loadings?|carregamentos?|lasten|krafte|нагрузки",
    "settlements": r"settlements?|disp|displacements?|deflections?",
    "boundary": r"bcs?|boundary|boundaries",
    "properties": r"areas?|elasticity|modulus|sections?|materials?|stiffness|propert(?:y|ies)",
    "members": rf"{_MEMBER}|connectivity|connections?|incidencias?|incidences?|segments?|stabe|стержни",
    "joints": rf"{_JOINT}|vertices|coords|coordinates|coordenadas",
}


class Header(NamedTuple):
    """A column's role ("" if it has none), and its unit or other remark."""

    role: str
    note: str = ""


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """The meaning of a header such as "Start Node", "X [m]" or "fx_kN"."""
    if len(text) > 80:
        return Header("")
    text = unicodedata.normalize("NFKC", text)
    # A unit is looked for first, or it could pass for part of the name.
    if found := _BRACKETS.fullmatch(text):
        note = found[2].strip()
        role = "" if find_unit(note) else _role(text)
        return Header(role) if role else Header(_role(found[1]), note)
    for gap in re.finditer(r"\s+in\s+(?=\S)|[\s_/,]+", text):
        note = text[gap.end() :]
        if (find_unit(note) or note.casefold() in ("deg", "rad")) and (role := _role(text[: gap.start()])):
            return Header(role, note)
    return Header(_role(text))


def _role(text: str) -> str:
    found = _ROLE.fullmatch("".join(words_of(text)) or text.strip())
    return list(_ROLES)[found.lastindex - 1] if found and found.lastindex else ""


def may_start_header(cell: object) -> bool:
    """A quick test for a cell such as "Node" or "Member ID"."""
    return isinstance(cell, str) and bool(_FIRST_HEADER.fullmatch(cell))


def speaks_of_loads(header: str) -> bool:
    """Whether a header with no role, such as "Fy live" or "Factor", may yet change a load."""
    words = words_of(header[:80])
    return any(map(_OF_LOADS.fullmatch, words)) and not any(map(_ABOUT_LOADS.fullmatch, words))


def case_in_caption(caption: str) -> str:
    """The name in a caption such as "Load case 2"; "" if it is no such caption."""
    found = _CASE_CAPTION.fullmatch(caption[:200])
    return found[1].strip() if found else ""


def words_of(text: str) -> list[str]:
    """The words and numbers in a name, in lower case and without accents."""
    letters = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", letters).casefold())


def kind_named(words: Collection[str]) -> str:
    """What a sheet or a file holds, going by the words of its name; "" if they do not say."""
    kinds = {kind for word in words for kind, pattern in _KINDS.items() if re.fullmatch(pattern, word)}
    if "and" in words and len(kinds) > 1:
        return ""
    if {"members", "loads"} <= kinds:  # the forces in members, or loads along them
        return "other"
    kind = next((kind for kind in _KINDS if kind in kinds), "")
    return {"boundary": "supports", "settlements": "other"}.get(kind, kind)
