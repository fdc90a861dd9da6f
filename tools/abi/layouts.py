"""layouts.py OLD_INCLUDE NEW_INCLUDE SUPPRESSIONS: compare the public structs and enums.

Every field must keep its name, place and type, and every enumerator its value. Only the structs
that the suppression file names may grow. New options must lie past the old struct's padding,
because an old caller's size covers that padding and its bytes are not set. A field
named `reserved` may fill that padding.
"""
import configparser
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree


class Field(NamedTuple):
    name: str
    offset: int  # in bits
    type: str


class Struct(NamedTuple):
    size: int  # in bits
    fields: list[Field]


class Layouts(NamedTuple):
    structs: dict[str, Struct]
    enumerators: dict[str, str]


def describe(include: Path) -> ElementTree.Element:
    """The types of recurve.h, as abidw reads them from a compiler's debugging information."""
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(folder, "types.c"), Path(folder, "types.so")
        source.write_text("#include <recurve/recurve.h>\nint symbol;\n")
        subprocess.run(["cc", "-g", "-fno-eliminate-unused-debug-types", "-shared", f"-I{include}",
                        source, "-o", library], check=True)
        return ElementTree.fromstring(
            subprocess.check_output(["abidw", "--load-all-types", library]))


def read_layouts(include: Path) -> Layouts:
    root = describe(include)
    types = {node.attrib["id"]: node for node in root.iter() if "id" in node.attrib}

    def spell(node: ElementTree.Element) -> str:
        if "name" in node.attrib:
            return node.attrib["name"]
        parts = [spell(types[part.attrib["type-id"]]) for part in node.iter()
                 if "type-id" in part.attrib]
        return f"{node.tag}{node.get('size-in-bits', '')}({', '.join(parts)})"

    def field(member: ElementTree.Element) -> Field:
        variable = member[0].attrib
        return Field(variable["name"], int(member.attrib["layout-offset-in-bits"]),
                     spell(types[variable["type-id"]]))

    structs = {node.attrib["name"]: Struct(int(node.attrib["size-in-bits"]),
                                           [field(member) for member in node.iter("data-member")])
               for node in root.iter("class-decl")
               if node.attrib["name"].startswith("rcv_") and "size-in-bits" in node.attrib}
    return Layouts(structs, {node.attrib["name"]: node.attrib["value"]
                             for node in root.iter("enumerator")})


def find_breaks(old: Layouts, new: Layouts, may_grow: str) -> Iterator[str]:
    for name, value in old.enumerators.items():
        if new.enumerators.get(name) != value:
            yield f"{name} is no longer {value}"
    for name, before in old.structs.items():
        after = new.structs.get(name, Struct(0, []))
        added = [new_field for new_field in after.fields[len(before.fields):]
                 if new_field.name != "reserved"]
        if after.fields[:len(before.fields)] != before.fields:
            yield f"the fields of {name} changed"
        elif added and not re.match(may_grow, name):
            yield f"{name} may not grow"
        elif added and name.endswith("_options") and added[0].offset < before.size:
            yield f"{name}.{added[0].name} lies in the padding of the old struct"


def main(old_include: str, new_include: str, suppressions: str) -> int:
    rules = configparser.ConfigParser()
    rules.read(suppressions)
    old, new = read_layouts(Path(old_include)), read_layouts(Path(new_include))
    if not old.structs or not old.enumerators:
        sys.exit("abidw found no types to compare")
    breaks = list(find_breaks(old, new, rules["suppress_type"]["name_regexp"]))
    print("\n".join(breaks) or f"{len(old.structs)} public structs keep their layout")
    return 1 if breaks else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
