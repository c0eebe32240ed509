"""The factor that an *AMPLITUDE puts on a load at the end of its step."""

from bisect import bisect_left
from collections.abc import Mapping

from topo.formats.deck.cards import Card
from topo.model.errors import did_you_mean, quoted

_PLAIN = {"DEFINITION": ("TABULAR", "SMOOTHSTEP"), "TIME": ("STEPTIME",), "VALUE": ("RELATIVE",)}


def step_period(cards: list[Card]) -> float:
    """The second field under *STATIC, which is 1 where it is empty or zero."""
    lines = [line for card in cards if card.keyword == "STATIC" for line in card.lines[:1]]
    return (lines[0].real([*lines[0].fields(), "", ""][1]) if lines else 0) or 1.0


def final_factor(load: Card, amplitudes: Mapping[str, Card], period: float) -> float:
    """Only a table of step times and factors is read."""
    name = load.required("AMPLITUDE")
    if name not in amplitudes:
        raise load.head.refusal(f"there is no amplitude {quoted(name)}. {did_you_mean(name, amplitudes)}")
    card = amplitudes[name]
    numbers = [line.real(text) for line in card.lines for text in line.fields()]
    times, factors = numbers[::2], numbers[1::2]
    plain = all(value in _PLAIN.get(key, ()) for key, value in card.parameters.items() if key not in ("NAME", "INPUT"))
    if plain and "TIMEDELAY" not in load.parameters and times and len(times) == len(factors) and times == sorted(times):
        after = bisect_left(times, period)
        if after in (0, len(times)) or times[after] == period:
            return factors[min(after, len(times) - 1)]
        if card.parameters.get("DEFINITION") != "SMOOTHSTEP":
            share = (period - times[after - 1]) / (times[after] - times[after - 1])
            return factors[after - 1] + share * (factors[after] - factors[after - 1])
    raise load.head.refusal(
        f"the amplitude {quoted(name)} is not a plain table of step times and factors. "
        "Remove AMPLITUDE=, and give the loads at the end of the step."
    )
