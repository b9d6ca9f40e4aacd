"""Shows a running program's progress in a terminal, a notebook or a log, and keeps its messages."""

import sys
from collections.abc import Iterator, Sequence
from typing import TypeVar

from kinksweep.program import PREFIX, PROGRESS

Item = TypeVar("Item")

# What the program writes before each state of its bar.
ERASE_LINE = "\r\033[K"


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Progress:
    def __init__(self, show: bool) -> None:
        self.show = show
        # A notebook paints standard error red.
        self.stream = sys.stdout if in_notebook() else sys.stderr
        self.in_place = in_notebook() or self.stream.isatty()
        self.messages: list[str] = []
        self._unfinished = b""
        self._width = 0

    def environment(self) -> dict[str, str]:
        """The program sees a pipe, and must be told if a bar is wanted."""
        return {"KINKSWEEP_PROGRESS": "frames" if self.show and self.in_place else "lines"}

    def feed(self, chunk: bytes) -> None:
        text = (self._unfinished + chunk).replace(ERASE_LINE.encode(), b"\n")
        *lines, self._unfinished = text.split(b"\n")
        for line in lines:
            self._take(line.decode(errors="replace"))
        # A bar has no line end, and is due now.
        if PROGRESS.match(bar := self._unfinished.decode(errors="replace")) and self.in_place:
            self._draw(bar.partition(PREFIX)[0])

    def finish(self) -> None:
        self.feed(b"\n")
        if self._width > 0:
            self._write(f"\r{'':{self._width}}\r")

    def _take(self, line: str) -> None:
        if PROGRESS.match(line):
            line, found, message = line.partition(PREFIX)
            self._draw(line)
            line = found + message
        if line.strip():
            self.messages.append(line)

    def _draw(self, text: str) -> None:
        if self.show and self.in_place:
            # Spaces erase the last state, since a notebook knows no escape code for that.
            self._width = max(self._width, len(text))
            self._write(f"\r{text:{self._width}}")
        elif self.show:
            self._write(f"{text}\n")

    def _write(self, text: str) -> None:
        self.stream.write(text)
        self.stream.flush()


def counting(items: Sequence[Item], what: str) -> Iterator[Item]:
    """Yields the items, and shows a person who is waiting how many are done."""
    progress = Progress(in_notebook() or sys.stderr.isatty())
    try:
        for done, item in enumerate(items):
            progress.feed(f"{done}/{len(items)} {what}\n".encode())
            yield item
    finally:
        progress.finish()
