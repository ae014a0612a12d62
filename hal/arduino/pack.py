#!/usr/bin/env python3
"""Usage: pack.py VERSION ZIP DEPFILE. Packs core/ and this port as an Arduino library."""

import re
import sys
import zipfile
from pathlib import Path

PORT = Path(__file__).resolve().parent
ROOT = PORT.parent.parent
# From a folder of the source tree to one of the library.
TREES = {"core/include": "src", "core/src": "src/core", "examples/arduino": "examples"}
DRIVERS_MARK = b"/* The library's zip has the header of each driver here. */\n"


def library_files() -> dict[str, Path]:
    files = {"LICENSE": ROOT / "LICENSE", "library.properties": PORT / "library.properties"}
    files.update({f"src/{header.name}": header for header in PORT.glob("*.h")})
    for source, destination in TREES.items():
        for path in (ROOT / source).rglob("*"):
            if path.suffix in (".c", ".h", ".ino"):
                files[f"{destination}/{path.relative_to(ROOT / source).as_posix()}"] = path
    return files


def driver_includes() -> bytes:
    headers = sorted((ROOT / "core/include/vitrine").glob("*.h"))
    return "".join(f"#include <vitrine/{header.name}>\n" for header in headers
                   if b"extern const vit_panel " in header.read_bytes()).encode()


def make_word(path: object) -> str:
    return re.sub(r"([ #])", r"\\\1", str(path)).replace("$", "$$")


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    version, output, depfile = sys.argv[1:]
    files = library_files()
    contents = {name: path.read_bytes() for name, path in files.items()}
    for name, mark, text in (("library.properties", b"@VERSION@", version.encode()),
                             ("src/Vitrine.h", DRIVERS_MARK, driver_includes())):
        contents[name] = contents[name].replace(mark, text)
    with zipfile.ZipFile(output, "w") as archive:
        for name in sorted(contents):
            # Its date is fixed, so that the same sources give the same zip.
            entry = zipfile.ZipInfo(f"Vitrine/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, contents[name], zipfile.ZIP_DEFLATED)
    # A folder changes when a file is added to it.
    inputs = sorted({*files.values(), *(path.parent for path in files.values())} - {ROOT})
    Path(depfile).write_text(f"{make_word(output)}: {' '.join(map(make_word, inputs))}\n",
                             encoding="utf-8")


if __name__ == "__main__":
    main()
