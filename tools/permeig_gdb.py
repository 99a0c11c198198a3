"""Shows permeig's matrices by rows, and its vectors as lists. In GDB: source <prefix>/share/permeig/permeig_gdb.py"""
import re

import gdb.printing


def members(value: gdb.Value) -> list:
    """Clang lists static members too, which have no position."""
    return [field for field in value.type.strip_typedefs().fields() if hasattr(field, "bitpos")]


def text(number: gdb.Value) -> str:
    """A std::complex has one built-in complex member, or two real ones."""
    kind = number.type.strip_typedefs()
    if kind.code != gdb.TYPE_CODE_STRUCT:
        return str(number)
    parts = [str(number[field]) for field in members(number)]
    return parts[0] if len(parts) == 1 else f"{parts[0]} + {parts[1]}i"


def scalars(array: gdb.Value, count: int) -> list:
    """Finds the C array inside, so that it does not matter whose standard library it is."""
    while array.type.strip_typedefs().code != gdb.TYPE_CODE_ARRAY:
        array = array[members(array)[0]]
    return [text(array[k]) for k in range(count)]


class Printer:
    def __init__(self, value: gdb.Value):
        self._value = value

    def to_string(self) -> str:
        kind = self._value.type.strip_typedefs()
        rows = int(kind.template_argument(1))
        if kind.tag.startswith("permeig::vec"):
            return "{" + ", ".join(scalars(self._value, rows)) + "}"
        columns = int(kind.template_argument(2))
        entries = scalars(self._value, rows * columns)
        widths = [max(map(len, entries[j::columns])) for j in range(columns)]
        lines = [", ".join(entries[i * columns + j].rjust(widths[j]) for j in range(columns)) for i in range(rows)]
        return f"{rows} x {columns} matrix" + "".join(f"\n  {{{line}}}" for line in lines)


def printer_for(value: gdb.Value):
    tag = value.type.strip_typedefs().tag or ""
    return Printer(value) if re.fullmatch(r"permeig::(matrix|vec)<(float|double|long double|std::).*>", tag) else None


gdb.printing.register_pretty_printer(None, printer_for)
