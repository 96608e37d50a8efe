#!/usr/bin/env python3
"""Turns the Khronos registry (gl.xml) into the GL_* constants and the sorted tables of reference/gl."""

import argparse
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

BANNER = "// Generated from the Khronos registry by generate_gl_registry.py.\n#pragma once\n"
ENUM_LIMIT = 1 << 32
VENDOR_ORDER = ("_ARB", "_KHR", "_EXT", "_OES")


def read_enums(registry: Element) -> dict[str, int]:
    """Every name with its number. Where the APIs disagree, desktop GL wins."""
    return {
        enum.attrib["name"]: int(enum.attrib["value"], 0)
        for enum in registry.iterfind("enums/enum")
        if enum.get("api", "gl") == "gl"
    }


def text_of(element: Element) -> str:
    return "".join(element.itertext())


def read_signatures(registry: Element) -> dict[str, str]:
    """Every command with its parameter list, as in C."""
    return {
        command.findtext("proto/name", ""): ", ".join(map(text_of, command.iterfind("param")))
        for command in registry.iterfind("commands/command")
    }


def usual_names(registry: Element, enums: dict[str, int]) -> dict[int, str]:
    """Of the names of one number: no mask bit, then the oldest in GL, then the best-known vendor's."""
    core = [enum.attrib["name"] for enum in registry.iterfind("feature/require/enum")]
    age = {name: position for position, name in reversed(list(enumerate(core)))}

    def rank(name: str) -> tuple[bool, int, list[bool], str]:
        is_bit = "BIT" in name.split("_")
        return is_bit, age.get(name, len(core)), [not name.endswith(vendor) for vendor in VENDOR_ORDER], name

    names = {enums[name]: name for name in sorted(enums, key=rank, reverse=True)}
    return {value: name for value, name in names.items() if 0 < value < ENUM_LIMIT} | {0: "GL_NONE"}


def constants_header(enums: dict[str, int]) -> str:
    """Macros, each guarded, so that a file may include a driver's headers too."""
    return BANNER + "".join(
        f"#ifndef {name}\n#define {name} {value:#06x}U\n#endif\n"
        for name, value in enums.items()
        if 0 <= value < ENUM_LIMIT
    )


def table(row_type: str, name: str, rows: list[str]) -> str:
    body = "".join(f"    {{{row}}},\n" for row in rows)
    return f"constexpr {row_type} {name}[] = {{\n{body}}};\n"


def tables_header(registry: Element, enums: dict[str, int]) -> str:
    def signed(value: int) -> int:
        return value - (1 << 64) if value >= 1 << 63 else value

    by_name = [f'"{name}", {signed(value)}' for name, value in sorted(enums.items())]
    by_value = [f'"{name}", {value}' for value, name in sorted(usual_names(registry, enums).items())]
    commands = [f'"{name}", "{text}"' for name, text in sorted(read_signatures(registry).items())]
    return (
        BANNER
        + "namespace blitsim::gl::tables {\n"
        + "struct EnumRow { const char* name; long long value; };\n"
        + "struct CommandRow { const char* name; const char* parameters; };\n"
        + table("EnumRow", "kEnumsByName", by_name)
        + table("EnumRow", "kEnumsByValue", by_value)
        + table("CommandRow", "kCommands", commands)
        + "}\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("registry", type=Path, help="gl.xml")
    parser.add_argument("folder", type=Path, help="where enums.h and registry_tables.h go")
    arguments = parser.parse_args()

    registry = ElementTree.parse(arguments.registry).getroot()
    enums = read_enums(registry)
    arguments.folder.mkdir(parents=True, exist_ok=True)
    (arguments.folder / "enums.h").write_text(constants_header(enums), encoding="utf-8")
    (arguments.folder / "registry_tables.h").write_text(tables_header(registry, enums), encoding="utf-8")


if __name__ == "__main__":
    main()
