"""Where input comes from, so that errors can point at it and the report can say how it was read."""

from dataclasses import dataclass, field

_QUOTED_LENGTH = 40


class InputError(ValueError):
    """Input that is bad or ambiguous. The message is one line with the place, the cause and any flag that helps."""


@dataclass
class Origin:
    name: str
    unit: str = "line"
    notes: list[str] = field(default_factory=list)

    def error(self, cause: str, line: int | None = None) -> InputError:
        place = self.name if line is None else f"{self.name}, {self.unit} {line}"
        return InputError(f"{place}: {cause}")


def quoted(text: str) -> str:
    """A piece of input, made short and printable for a message."""
    return repr(text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "...")


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
