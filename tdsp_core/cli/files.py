"""The files that `tdsp solve` and `tdsp groups` write."""

import os
from argparse import Namespace
from pathlib import Path

from ..errors import InputError
from ..exports import EXPORTS, Export
from ..result import Result
from . import terminal

# A key's suffix is a plain extension, or the mark of a variant and then an extension.
_OF_THE_GROUP = {export.suffix: export for export in EXPORTS.values() if export.suffix.startswith(".")}
_OF_THE_WHOLE = {Path(export.suffix).suffix: export for key, export in EXPORTS.items() if key.startswith("whole")}


def planned(options: Namespace) -> dict[Path, Export]:
    """What to write where. Mistakes show before the solver has spent any time."""
    wanted = [(name, by_suffix(name, _OF_THE_GROUP, "--export")) for name in options.export]
    wanted += [(name, by_suffix(name, _OF_THE_WHOLE, "--export-whole")) for name in options.export_whole]
    if options.proof is not None:
        wanted.append((options.proof, EXPORTS["proof"]))
    plan: dict[Path, Export] = {}
    for name, export in wanted:
        path = checked_target(name, options.file, options.nodes)
        if plan.setdefault(path, export) is not export:
            raise InputError(f"Two different files cannot both be written to {name!r}.")
    return plan


def write(plan: dict[Path, Export], results: list[Result]) -> None:
    """Top groups that need a file each get numbered names."""
    provenance = results[0].graph.provenance
    for path, export in plan.items():
        for rank, content in enumerate(map(export.write, [results] if export.holds_many else results), 1):
            target = path.with_stem(f"{path.stem}-{rank}") if results[0].rank and not export.holds_many else path
            save(checked_target(target, provenance.file, provenance.nodes), content)


def save(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {str(path)!r}: {error.strerror}.") from None
    terminal.tell(f"Wrote {path}")


def by_suffix(name: str, exports: dict[str, Export], flag: str) -> Export:
    if (suffix := Path(name).suffix.lower()) not in exports:
        raise InputError(
            f"{flag} takes the format from the file's name, and {name!r} ends in none of {', '.join(exports)}."
        )
    return exports[suffix]


def checked_target(file: str | Path, *inputs: str | None) -> Path:
    path = Path(file)
    # os.path answers False for a name that the system rejects, where Path raises.
    if os.path.isdir(path):  # noqa: PTH112
        raise InputError(f"Cannot write {str(path)!r}: it is a folder.")
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise InputError(f"Cannot write {str(path)!r}: there is no folder {str(path.parent)!r}.")
    if any(name and os.path.realpath(name) == os.path.realpath(path) for name in inputs):
        raise InputError(f"Writing {str(path)!r} would destroy the input. Choose another name.")
    return path
