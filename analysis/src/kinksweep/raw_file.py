"""A file's bytes, for HDF5 to read through, and what the archive's head says of its tables."""

import io
import os
import struct
import zlib
from pathlib import Path
from typing import Any, NamedTuple

# As in src/archive/storage/layout.cpp.
LAYOUT_ADDRESS, LAYOUT_MARK = 256, b"kinksweep layout"


class Layout(NamedTuple):
    generation: int = 0
    slot_bytes: int = 0
    slot_in_use: int = 0
    series_address: int = 0
    bytes_after_series: int = 0
    copy_address: int = 0
    end: int = 0
    # The tables of earlier generations may have been overwritten.
    oldest_intact: int = 0


class RawFile(io.FileIO):
    """It keeps its own position, since the system's is shared with every forked process."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "r")
        self._position = 0
        # HDF5 may swallow an error, or reword it.
        self.failure: OSError | None = None

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        if whence == os.SEEK_END:
            offset += os.fstat(self.fileno()).st_size
        self._position = offset + (self._position if whence == os.SEEK_CUR else 0)
        return self._position

    def readinto(self, buffer: Any) -> int:
        """Fills what lies beyond the end with zeros, since h5py does not look at the count."""
        view, count = memoryview(buffer).cast("B"), 0
        try:
            while count < len(view):
                if not (more := os.preadv(self.fileno(), [view[count:]], self._position + count)):
                    view[count:] = bytes(len(view) - count)
                    break
                count += more
        except OSError as error:
            self.failure = error
            raise
        self._position += count
        return count

    def bytes_at(self, address: int, size: int) -> bytes:
        return os.pread(self.fileno(), size, address)

    def is_hdf5(self) -> bool:
        """The signature may follow a block of the user's, of 512 bytes times a power of two."""
        address = 0
        while start := self.bytes_at(address, 8):
            if start == b"\x89HDF\r\n\x1a\n":
                return True
            address = 2 * address or 512
        return False

    def layout(self) -> Layout:
        """All zeros if the file has none."""
        head = self.bytes_at(LAYOUT_ADDRESS, 256).ljust(256, b"\0")
        mark, size, checksum = struct.unpack_from("=16sQQ", head)
        record = head[32:][:size]
        if mark != LAYOUT_MARK or zlib.crc32(record) != checksum:
            return Layout()
        return Layout(*memoryview(record).cast("Q")[: len(Layout._fields)])
