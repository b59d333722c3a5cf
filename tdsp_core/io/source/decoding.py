"""The one place where bytes become text. Readers get UTF-8 with "\\n" line ends, whatever the file had."""

import codecs
import re
from collections.abc import Iterator
from functools import cached_property
from io import IncrementalNewlineDecoder
from itertools import chain

from ...errors import InputError, LimitError
from ...report import Report, quoted, some
from ...work import Work
from .. import limits
from . import encodings
from .excerpt import Excerpt
from .unpacking import Source

Block = tuple[int, bytes]  # the number of the first line, and whole lines

_SAMPLE_BYTES = 1 << 18
_SHOWN_LINES, _SHOWN_LETTERS = 12, 300
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19\x1c-\x1e]")
_NOT_GRAPHS = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"{\\rtf": "rich text",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file",
    b"Rar!\x1a": "a RAR archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard",
    b"MATLAB 5": "a MATLAB file",
    b"\x93NUMPY": "a NumPy file",
    b"version https://git-lfs": "a Git LFS pointer that stands in for the real file",
}


class Text:
    def __init__(
        self, source: Source, encoding: str | None, report: Report, work: Work, is_converted: bool = False
    ) -> None:
        self.source, self.report, self.work = source, report, work
        self.is_converted = is_converted  # from a workbook or Parquet
        self.is_encoding_in_doubt = False
        self._errors = "strict"
        head = source.head(4096)
        marked = encoding or encodings.marked_encoding(head)
        _refuse_other_kinds(head, may_hold_zeros=bool(marked))
        self.encoding = marked or self._guess_encoding(head)
        report.detected["encoding"] = self.encoding
        self.excerpt = self._sample()
        report.first_lines = [line[:_SHOWN_LETTERS] for line in self.excerpt.lines[:_SHOWN_LINES]]

    def chunks(self) -> Iterator[bytes]:
        """The text in pieces that may end anywhere."""
        decoder = IncrementalNewlineDecoder(codecs.getincrementaldecoder(self.encoding)(self._errors), translate=True)
        done, line = 0, 1
        for chunk in self.source.chunks():
            self.work.step("Reading the file", done / self.source.size)
            done += len(chunk)
            try:
                text = decoder.decode(chunk, done == self.source.size)
                # Byte-order marks also stand inside files that were joined. 0x1A ends a DOS file.
                yield text.replace("\ufeff", "").replace("\0", "").replace("\x1a", "").encode()
            except UnicodeError as error:
                line += chunk.count(b"\n", 0, getattr(error, "start", 0))
                raise fault(line, f"the file is damaged, or has another encoding than {self.encoding}.") from None
            line += text.count("\n")

    def blocks(self, skip: int = 0) -> Iterator[Block]:
        """The text after `skip` lines, in blocks of whole lines that each end in a line break."""
        first, held = 1, b""
        for chunk in chain(self.chunks(), [None]):
            held += (b"\n" if held else b"") if chunk is None else chunk
            end = held.rfind(b"\n") + 1
            block, held = held[:end], held[end:]
            if len(held) > limits.LINE_BYTES:
                raise LimitError(f"A line is longer than the limit of {limits.LINE_BYTES / 1e6:g} MB.")
            if rest := block.split(b"\n", max(0, skip + 1 - first))[-1]:
                yield max(first, skip + 1), rest
            first += block.count(b"\n")

    def lines(self) -> Iterator[tuple[int, str]]:
        for first, block in self.blocks():
            yield from enumerate(split_lines(block), first)

    def whole(self) -> str:
        if self.source.size > limits.WHOLE_TEXT_BYTES:
            limit = limits.WHOLE_TEXT_BYTES / 1e9
            raise LimitError(f"The limit for this format is {limit:g} GB. Save the graph as an edge table.")
        return b"".join(self.chunks()).decode()

    @cached_property
    def ends_in_mid_line(self) -> bool:
        self.source.file.seek(max(0, self.source.size - 4))
        return not self.source.file.read().rstrip(b"\0 \t").endswith((b"\n", b"\r"))

    @cached_property
    def count_lines(self) -> int:
        """Up to the last that is not empty."""
        ends = (first + filled.count(b"\n") for first, block in self.blocks() if (filled := block.rstrip()))
        return max(ends, default=0)

    def _guess_encoding(self, head: bytes) -> str:
        foreign = encodings.first_foreign(self.source.chunks())
        if not foreign:
            return "utf-8"
        self._errors = encodings.WINDOWS_FALLBACK
        if declared := encodings.declared_encoding(head):
            return declared
        encoding = encodings.legacy_encoding(foreign)
        line = next((line for line in foreign.splitlines() if encodings.first_foreign([line])), foreign)
        example = re.search(r"[\w ]{0,20}[^\0-\x7f]+[\w ]{0,20}", line[:10_000].decode(encoding, self._errors))
        how = "UTF-8 with stray CP1252 letters" if encoding == "utf-8" else encoding.upper()
        self.is_encoding_in_doubt = True
        self.report.warnings.append(
            f"The file is not plain UTF-8, and was read as {how}. "
            f"If {quoted(example[0].strip() if example else '')} looks wrong, set the encoding."
        )
        return encoding

    def _sample(self) -> Excerpt:
        head, complete = b"", True
        for chunk in self.chunks():
            head += chunk
            if len(head) > _SAMPLE_BYTES:
                # A wide matrix has long lines, and the guesses need several.
                head, complete = head[: _SAMPLE_BYTES if head.count(b"\n", 0, _SAMPLE_BYTES) > 50 else None], False
                break
        if complete and not head.strip():
            raise InputError("The file is empty.")
        return Excerpt.of(head.decode(errors="ignore"), complete, self.source.name)


def split_lines(block: bytes) -> list[str]:
    """Unlike `str.splitlines`, this breaks at "\\n" only."""
    return block[:-1].decode().split("\n")


def fault(line: int, cause: str) -> InputError:
    return InputError(f"Line {line:,}: {cause}")


def counted_lines(numbers: list[int]) -> str:
    return f"{len(numbers):,} ({'lines' if len(numbers) > 1 else 'line'} {some(numbers, len(numbers), 10)})"


def fault_at(text: str, offset: int, cause: str) -> InputError:
    return fault(text.count("\n", 0, offset) + 1, cause)


def _refuse_other_kinds(head: bytes, may_hold_zeros: bool) -> None:
    kind = next((kind for magic, kind in _NOT_GRAPHS.items() if head.startswith(magic)), None)
    if kind is None and not may_hold_zeros and len(_CONTROL.findall(head)) > 3 + len(head) / 20:
        kind = "binary data"
    if kind:
        raise InputError(f"The file is {kind}, which cannot be read. Save it as .csv or .xlsx.")
