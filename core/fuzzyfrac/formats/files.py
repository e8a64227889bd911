"""Opening a problem, and writing a file without ever leaving half of one."""

import os
import shutil
from pathlib import Path

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.json_file import parse_json
from fuzzyfrac.formats.text import decode
from fuzzyfrac.model.problem import Problem

MAX_FILE_BYTES = 256 << 20
_TOO_LARGE = f"the file is larger than the limit of {MAX_FILE_BYTES >> 20} MB"


def load(path: str | os.PathLike[str]) -> Problem:
    """Reads a problem file. Raises `ProblemError` if it is unreadable or invalid."""
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_FILE_BYTES:
                raise ProblemError(_TOO_LARGE)
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise ProblemError(f"cannot read {os.fspath(path)}: {error.strerror}") from None
    return read_problem(data)


def read_problem(data: bytes) -> Problem:
    if len(data) > MAX_FILE_BYTES:
        raise ProblemError(_TOO_LARGE)
    return parse_json(decode(data))


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Writes beside the target and then renames, so that a failure leaves the old file whole."""
    if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
        Path(path).write_bytes(data)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
