"""What every check of outside data needs."""

import csv
import subprocess
from collections.abc import Callable
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[2] / "build" / "blitsim"
TIMEOUT_SECONDS = 300

Check = tuple[str, Callable[[], None]]


class Failure(Exception):
    """A check did not hold."""


def require(condition: bool, message: str) -> None:
    if not condition:
        raise Failure(message)


def blitsim(*arguments: str) -> str:
    result = subprocess.run([str(PROGRAM), *arguments], capture_output=True, text=True, errors="replace",
                            timeout=TIMEOUT_SECONDS)
    require(result.returncode == 0, f"status {result.returncode}\n{result.stderr}")
    return result.stdout


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))
