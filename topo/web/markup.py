"""A fragment of the HTML solution as a tree, from which the page builds its elements without ever parsing HTML."""

from html.parser import HTMLParser
from typing import Any, TypeAlias

Markup: TypeAlias = list[Any]
"""Each item is text, or [tag, attributes, children]."""

_EMPTY_TAGS = ("br", "hr", "wbr")


def markup_of(html: str) -> Markup:
    """
    >>> markup_of('<p class="note" style="color: red">A &lt; B</p>')
    [['p', {'class': 'note'}, ['A < B']]]
    """
    builder = _TreeBuilder()
    builder.feed(html)
    builder.close()
    return builder.open[0]


class _TreeBuilder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open: list[Markup] = [[]]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        children: Markup = []
        # The page's security policy forbids inline styles, and its ids are its own.
        self.open[-1].append([tag, {name: value for name, value in attrs if name not in ("style", "id")}, children])
        if tag not in _EMPTY_TAGS:
            self.open.append(children)

    def handle_endtag(self, tag: str) -> None:
        if tag not in _EMPTY_TAGS:
            self.open.pop()

    def handle_data(self, data: str) -> None:
        self.open[-1].append(data)
