"""Surfaces and operations as values, and the scenario file that runs them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

LAYOUTS = ("linear", "intel-x", "intel-y", "intel-tile4", "vivante-tiled", "vivante-supertiled",
           "arm-u-interleaved", "nvidia-block-linear")
KINDS = ("fill", "masked clear", "copy", "depth or stencil copy", "conversion", "nearest scaling",
         "linear scaling", "resolve", "replication", "multisample copy")
ALL_STENCIL_BITS = 0xFFFF


class Format(NamedTuple):
    name: str
    sample_bytes: int
    family: str
    aspects: tuple[str, ...] = ("COLOR",)


def family(name: str, names_by_bytes: dict[int, str], *aspects: str) -> tuple[Format, ...]:
    return tuple(Format(f"GL_{format_name}", size, name, aspects or ("COLOR",))
                 for size, names in names_by_bytes.items() for format_name in names.split())


SRGB = family("fixed", {4: "SRGB8 SRGB8_ALPHA8"})
# The core computes with these. It only fills and copies the others.
FIXED = SRGB + family("fixed", {1: "R8 R3_G3_B2 RGBA2", 2: "RG8 R16 RGB565 RGB5_A1 RGBA4 RGB4 RGB5",
                                4: "RGB8 RGBA8 RG16 RGB10 RGB10_A2"})
COLORS = (FIXED + family("other", {1: "R8_SNORM", 2: "R16F", 4: "R32F R11F_G11F_B10F",
                                   8: "RGBA16 RGBA16F RG32F", 16: "RGB32F RGBA32F"})
          + family("uint", {1: "R8UI", 4: "RGB10_A2UI", 16: "RGBA32UI"})
          + family("sint", {2: "RG8I", 8: "RGBA16I", 16: "RGBA32I"}))
DEPTHS = (family("depth", {2: "DEPTH_COMPONENT16", 4: "DEPTH_COMPONENT24 DEPTH_COMPONENT32F"}, "DEPTH")
          + family("depth", {1: "STENCIL_INDEX4 STENCIL_INDEX8", 2: "STENCIL_INDEX16"}, "STENCIL")
          + family("depth", {4: "DEPTH24_STENCIL8", 8: "DEPTH32F_STENCIL8"}, "DEPTH", "STENCIL"))
FORMATS = {one.name: one for one in COLORS + DEPTHS}


class Span(NamedTuple):
    start: int
    end: int

    @property
    def length(self) -> int:
        return abs(self.end - self.start)


Box = tuple[Span, Span]


@dataclass(frozen=True)
class Surface:
    name: str
    size: tuple[int, int]
    format: Format
    samples: int
    layout: str

    def declaration(self) -> str:
        key = "depth" if self.format in DEPTHS else "color"
        return (f"{self.name}: {{size: {list(self.size)}, samples: {self.samples}, "
                f"{key}: {self.format.name}, tiling: {self.layout}}}")


@dataclass(frozen=True)
class Clear:
    destination: Surface
    aspects: tuple[str, ...]
    scissor: Box | None
    srgb: bool
    value: tuple[float, ...]
    channel_mask: tuple[int, ...] = (1, 1, 1, 1)
    stencil_mask: int = ALL_STENCIL_BITS

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return (self.destination,)

    @property
    def kind(self) -> str:
        whole = (all(self.channel_mask) and self.stencil_mask == ALL_STENCIL_BITS
                 and self.aspects == self.destination.format.aspects)
        return "fill" if whole else "masked clear"

    def calls(self) -> Iterator[str]:
        yield f"glBindFramebuffer(GL_DRAW_FRAMEBUFFER, {self.destination.name})"
        suffix = {"uint": "uiv", "sint": "iv"}.get(self.destination.format.family, "fv")
        codes = [int(share * 255) for share in self.value]
        if self.destination.format in DEPTHS:
            yield f"glStencilMask({self.stencil_mask})"
            yield f"glClearDepth({self.value[0]})"
            yield f"glClearStencil({codes[1]})"
            yield f"glClear({buffer_bits(self.aspects)})"
        else:
            yield f"glColorMask{self.channel_mask}"
            values = ", ".join(map(str, self.value if suffix == "fv" else codes))
            yield f"glClearBuffer{suffix}(GL_COLOR, 0, {{{values}}})"


@dataclass(frozen=True)
class Blit:
    destination: Surface
    aspects: tuple[str, ...]
    scissor: Box | None
    srgb: bool
    source: Surface
    source_box: Box
    destination_box: Box
    linear: bool

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return self.source, self.destination

    @property
    def kind(self) -> str:
        if self.source.samples:
            return "multisample copy" if self.destination.samples else "resolve"
        if self.destination.samples:
            return "replication"
        if any(a.length != b.length for a, b in zip(self.source_box, self.destination_box)):
            return "linear scaling" if self.linear else "nearest scaling"
        if self.source.format in DEPTHS:
            return "depth or stencil copy"
        return "copy" if self.source.format == self.destination.format else "conversion"

    def calls(self) -> Iterator[str]:
        corners = ", ".join(f"{x.start}, {y.start}, {x.end}, {y.end}"
                            for x, y in (self.source_box, self.destination_box))
        yield (f"glBlitNamedFramebuffer({self.source.name}, {self.destination.name}, {corners}, "
               f"{buffer_bits(self.aspects)}, {'GL_LINEAR' if self.linear else 'GL_NEAREST'})")


Operation = Clear | Blit


def whole_blit(source: Surface, target: Surface, linear: bool = False) -> Blit:
    from_box, to_box = ((Span(0, one.size[0]), Span(0, one.size[1])) for one in (source, target))
    return Blit(target, target.format.aspects, None, False, source, from_box, to_box, linear)


def buffer_bits(aspects: tuple[str, ...]) -> str:
    return " | ".join(f"GL_{aspect}_BUFFER_BIT" for aspect in aspects)


def state_calls(operation: Operation, before: Operation | None) -> Iterator[str]:
    if operation.srgb != bool(before and before.srgb):
        yield f"gl{'Enable' if operation.srgb else 'Disable'}(GL_FRAMEBUFFER_SRGB)"
    if operation.scissor:
        x, y = operation.scissor
        yield "glEnable(GL_SCISSOR_TEST)"
        yield f"glScissor({x.start}, {y.start}, {x.length}, {y.length})"
    elif before and before.scissor:
        yield "glDisable(GL_SCISSOR_TEST)"


def write_scenario(operations: tuple[Operation, ...]) -> tuple[str, dict[int, Operation]]:
    """Returns the text, and each operation by the line of its call."""
    surfaces = dict.fromkeys(surface for operation in operations for surface in operation.surfaces)
    lines = ["framebuffers:", *(f"  {surface.declaration()}" for surface in surfaces), "commands:"]
    for seed, surface in enumerate(surfaces):
        for aspect in surface.format.aspects:
            attachment = f"GL_{aspect}_ATTACHMENT{'0' if aspect == 'COLOR' else ''}"
            lines.append(f"  - render: {{framebuffer: {surface.name}, attachment: {attachment}, "
                         f"pattern: noise, seed: {seed}}}")
    by_line = {}
    for before, operation in zip((None, *operations), operations):
        lines += (f"  - {call}" for call in (*state_calls(operation, before), *operation.calls()))
        by_line[len(lines)] = operation
    return "\n".join([*lines, "  - glGetError() = GL_NO_ERROR", ""]), by_line
