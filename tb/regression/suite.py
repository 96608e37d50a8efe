"""The directed and random cases of the regression."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from cosimulation import PARAMETER_SETS, Case, ParameterSet
from stimulus import SAMPLE_COUNTS, Stimulus
from work import COLORS, DEPTHS, FIXED, FORMATS, KINDS, LAYOUTS, Blit, Operation, whole_blit

Program = tuple[str, tuple[Operation, ...]]
SIZE = 37, 21
RGBA8 = FORMATS["GL_RGBA8"]


def layout_programs(stimulus: Stimulus) -> Iterator[Program]:
    """Every pair of layouts, and every sample size in each layout."""
    formats = list({one.sample_bytes: one for one in COLORS}.values())
    for layout in LAYOUTS:
        sizes = [(70, 37)] * (len(LAYOUTS) - 1) + [(600, 70)]
        pairs = zip(LAYOUTS, stimulus.random.sample(sizes, len(sizes)), formats * 2)
        yield f"layout-{layout}", tuple(
            stimulus.blit(replace(stimulus.surface(size, pixel_format), layout=layout),
                          replace(stimulus.surface(size, pixel_format), layout=other), False, False)
            for other, size, pixel_format in pairs)


def format_programs(stimulus: Stimulus) -> Iterator[Program]:
    for kind, formats in (("fill", COLORS + DEPTHS), ("masked clear", COLORS + DEPTHS), ("copy", COLORS),
                          ("depth or stencil copy", DEPTHS * 3), ("conversion", FIXED),
                          ("linear scaling", FIXED), ("resolve", FIXED)):
        yield f"formats-{kind.replace(' ', '-')}", tuple(stimulus.operation(kind, SIZE, one)
                                                         for one in formats)
    yield "srgb", tuple(
        replace(stimulus.blit(stimulus.surface(SIZE, source), stimulus.surface(SIZE, target), True, linear),
                srgb=srgb)
        for source, target in product((FORMATS["GL_SRGB8_ALPHA8"], RGBA8), repeat=2)
        for linear, srgb in product((False, True), repeat=2))


def geometry_programs(stimulus: Stimulus) -> Iterator[Program]:
    def unscaled(source_samples: int, target_samples: int) -> Blit:
        pixel_format = stimulus.random.choice(FIXED)
        return stimulus.blit(stimulus.surface(SIZE, pixel_format, source_samples),
                             stimulus.surface(SIZE, pixel_format, target_samples), False, False)

    def stretched(source_size: tuple[int, int], target_size: tuple[int, int], linear: bool) -> Blit:
        source, target = (stimulus.surface(size, RGBA8) for size in (source_size, target_size))
        return whole_blit(source, target, linear)

    yield "samples", tuple(unscaled(*pair) for n in SAMPLE_COUNTS for pair in ((n, 0), (0, n), (n, n)))
    yield "extreme-rectangles", tuple(stimulus.extreme(SIZE) for _ in range(12))
    sizes = (1, 1), (16384, 1), (1, 300), (3, 2), (200, 90)
    yield "extreme-scales", tuple(stretched(source, target, index % 2 == 0)
                                  for index, (source, target) in enumerate(product(sizes, repeat=2)))
    yield "many-short-jobs", stimulus.dependent(300, 6)


def directed_programs() -> Iterator[Program]:
    for programs in (layout_programs, format_programs, geometry_programs):
        yield from programs(Stimulus(programs.__name__))
    for kind in KINDS:
        stimulus = Stimulus(kind)
        yield f"kind-{kind.replace(' ', '-')}", tuple(stimulus.operation(kind, SIZE) for _ in range(12))


def random_program(seed: int, index: int) -> Program:
    name = f"random-{seed}-{index}"
    stimulus = Stimulus(name)
    make = stimulus.independent if stimulus.one_in(3) else stimulus.dependent
    return name, make(stimulus.between(4, 16), stimulus.random.choice((8, 40, 40, 140)))


def with_random_memory(program: Program, parameters: ParameterSet, seed: int) -> Case:
    """Several channels answer reads out of order."""
    name = f"{program[0]}-{parameters.name}"
    random = Stimulus(f"{name}-{seed}").random
    settings = (f"memory.channels={random.randint(1, 4)}",
                f"interconnect.latency_ns={random.choice((0, 10, 60, 400))}")
    options = "--axi-stalls", str(random.choice((0, 0.1, 0.3, 0.7))), "--seed", str(random.randrange(10**6))
    return Case(name, program[1], parameters, settings, options)


def regression_cases(seed: int, random_scenarios: int) -> list[Case]:
    programs = [*directed_programs(), *(random_program(seed, index) for index in range(random_scenarios))]
    return [with_random_memory(program, parameters, seed)
            for program in programs for parameters in PARAMETER_SETS]
