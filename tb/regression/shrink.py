"""Makes a failing case as small and plain as it can be while it still fails."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from cosimulation import Case
from work import Blit, Box, Operation, Span, Surface

MOST_RUNS = 80


def halved(operation: Operation, axis: int) -> Operation:
    def span(old: Span) -> Span:
        return Span(-(-old.start // 2), -(-old.end // 2))

    def box(old: Box) -> Box:
        return (old[0], span(old[1])) if axis else (span(old[0]), old[1])

    def surface(old: Surface) -> Surface:
        x, y = box((Span(0, old.size[0]), Span(0, old.size[1])))
        return replace(old, size=(x.end, y.end))

    if isinstance(operation, Blit):
        operation = replace(operation, source=surface(operation.source), source_box=box(operation.source_box),
                            destination_box=box(operation.destination_box))
    return replace(operation, destination=surface(operation.destination),
                   scissor=operation.scissor and box(operation.scissor))


def simpler_cases(case: Case) -> Iterator[Case]:
    operations = case.operations
    length = len(operations) // 2
    while length:
        for start in range(0, len(operations), length):
            yield replace(case, operations=operations[:start] + operations[start + length:])
        length //= 2
    for axis in (0, 1):
        yield replace(case, operations=tuple(halved(one, axis) for one in operations))
    yield replace(case, operations=tuple(replace(one, scissor=None) for one in operations))
    yield replace(case, operations=tuple(replace(one, srgb=False) for one in operations))
    yield replace(case, settings=())


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    tried = {case}
    while len(tried) <= MOST_RUNS:
        for candidate in simpler_cases(case):
            if candidate not in tried and len(tried) <= MOST_RUNS:
                tried.add(candidate)
                if fails(candidate):
                    case = candidate
                    break
        else:
            break
    return case
