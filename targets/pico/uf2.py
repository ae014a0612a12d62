#!/usr/bin/env python3
"""Usage: uf2.py IMAGE.bin IMAGE.uf2. Packs a flat image for the RP2040's USB drive."""

import struct
import sys
from pathlib import Path

FLASH = 0x10000000
PAGE = 256
MAGIC_START = (0x0A324655, 0x9E5D5157)
MAGIC_END = 0x0AB16F30
HAS_FAMILY = 0x2000
RP2040_FAMILY = 0xE48BFF56


def boot2_crc(code: bytes) -> int:
    crc = 0xFFFFFFFF
    for byte in code:
        crc ^= byte << 24
        for _ in range(8):
            crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 else 0)) & 0xFFFFFFFF
    return crc


def pack(image: bytes) -> bytes:
    pages = [image[start:start + PAGE] for start in range(0, len(image), PAGE)]
    return b"".join(
        struct.pack("<8I476sI", *MAGIC_START, HAS_FAMILY, FLASH + index * PAGE, PAGE, index,
                    len(pages), RP2040_FAMILY, page, MAGIC_END)
        for index, page in enumerate(pages))


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    image = Path(sys.argv[1]).read_bytes()
    crc = boot2_crc(image[:PAGE - 4])
    if image[PAGE - 4:PAGE] != struct.pack("<I", crc):
        sys.exit(f"{sys.argv[1]}: the ROM would refuse it: boot2 must end with 0x{crc:08X}")
    Path(sys.argv[2]).write_bytes(pack(image))


if __name__ == "__main__":
    main()
