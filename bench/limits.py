"""Measures the figures of docs/limits.md, as Markdown tables. Fails if a promise is broken."""
import gzip
import re
import struct
import subprocess
import sys
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import Iterator, NamedTuple

MIB = 1 << 20
OLED = "vitrine-trace 1\npanel ssd1306-128x64\n"
CAPTURE = ["--panel", "ssd1306-128x64"]
TEN_YEARS = "315000000s"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    status: int
    said: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


class Bench:
    def __init__(self, vitrine: Path, folder: Path) -> None:
        self.vitrine = vitrine
        self.folder = folder
        self.broken: list[str] = []

    def write(self, name: str, contents: str | bytes) -> str:
        data = contents.encode() if isinstance(contents, str) else contents
        (self.folder / name).write_bytes(data)
        return name

    def run(self, *arguments: str) -> Cost:
        """Through GNU time, since a child of Python starts with Python's own peak memory."""
        done = subprocess.run(
            ["time", "-f", "%U %S %M", str(self.vitrine), *arguments, "--headless"],
            cwd=self.folder, capture_output=True, text=True, errors="replace", check=False)
        user, system, kibibytes = map(float, done.stderr.splitlines()[-1].split())
        return Cost(user + system, kibibytes * 1024 / 1e6, done.returncode, done.stderr)

    def expect(self, holds: bool, what: str, cost: Cost) -> None:
        if not holds:
            self.broken.append(f"{what}: {cost}, exit status {cost.status}\n{cost.said[:300]}")


def png_header(side: int) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT" + zlib.compress(b"")) + chunk(b"IEND")


def write_session(path: Path, samples: bytes, chunks: int, claimed_size: int = 0) -> str:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as session:
        session.writestr("metadata", "[device 1]\ncapturefile=logic-1\nsamplerate=8 MHz\n"
                                     "probe1=CLK\nprobe2=MOSI\nprobe3=DC\nunitsize=1\n")
        for chunk in range(1, chunks + 1):
            session.writestr(f"logic-1-{chunk}", samples)
            session.filelist[-1].file_size = claimed_size or len(samples)
    return path.name


def hex_record(address: int, data: bytes, kind: int = 0) -> str:
    body = bytes([len(data), address >> 8, address & 0xFF, kind]) + data
    return f":{body.hex()}{-sum(body) & 0xFF:02x}\n"


def uf2_block(number: int, count: int) -> bytes:
    """One byte, which does not adjoin the block before."""
    head = struct.pack("<8I", 0x0A324655, 0x9E5D5157, 0x2000, 0x10000000 + 2 * number, 1, number,
                       count, 0xE48BFF56)
    return head + bytes(476) + struct.pack("<I", 0x0AB16F30)


def past_limits(bench: Bench) -> Iterator[tuple[str, list[str]]]:
    write = bench.write
    small = write("small.trace", OLED + "cmd AF\n")
    yield "A line", ["replay", write("a.trace", OLED + "data " + "00" * 9 * MIB)]
    yield "A repeat count", ["replay", write("a.trace", OLED + "data 00*99999999999")]
    yield "A trace event", ["replay", write("a.trace", OLED + "data " + "00*33554432 " * 3)]
    yield "Virtual time", ["replay", write("a.trace", OLED + f"wait {TEN_YEARS}\n" * 2)]
    script = "vitrine-input 1\n" + "+1ms tap up\n" * 500001
    yield "Actions", ["replay", small, "--input", write("a.input", script)]
    names = "vitrine-input 1\n" + "".join(f"0s set value{n} 1\n" for n in range(100000))
    yield "Named values", ["replay", small, "--input", write("a.input", names)]
    write("app.vitrine", "vitrine-app 1\n" + "define A\n" * 1000000)
    yield "An app's parts", ["run", write("app.c", "")]
    yield "A sketch", ["run", write("a.ino", "int a;\n" * 3 * MIB)]
    packed = gzip.compress(OLED.encode() + b"data ") + gzip.compress(b"0" * 16 * MIB) * 64
    yield "A line, in a gzip file of 1 GiB", ["replay", write("a.trace.gz", packed)]
    yield "A PNG", ["replay", small, "--golden", write("a.png", png_header(16000))]
    session = write_session(bench.folder / "a.sr", b"0", 17, claimed_size=1024 * MIB)
    yield "A .sr capture", ["replay", session, *CAPTURE]
    wires = "".join(f"$var wire 1 c{n} D{n} $end\n" for n in range(262145))
    yield "VCD channels", ["replay", write("a.vcd", "$timescale 1ns $end\n" + wires), *CAPTURE]
    table = "Time [s],SCL,SDA" + "".join(f",X{n}" for n in range(510)) + "\n0" + ",1" * 512
    yield "CSV columns", ["replay", write("a.csv", table), *CAPTURE]
    yield "CSV titles", ["replay", write("a.csv", "A title, again\n" * 1000000), *CAPTURE]
    boot = ["--target", "raspberry-pi"]
    yield "An image file", ["boot", write("a.img", bytes(129 * MIB)), *boot]
    yield "Bytes to load", ["boot", write("a.img", bytes(127 * MIB)), *boot]
    blocks = b"".join(uf2_block(n, 65537) for n in range(65537))
    yield "UF2 pieces", ["boot", write("a.uf2", blocks), "--target", "pico"]
    pieces = "".join(hex_record(2 * (n % 1000), b"0") for n in range(65537))
    yield "Image pieces", ["boot", write("a.hex", pieces), *boot]


def clock_edges(frames: int) -> Iterator[tuple[int, int]]:
    """The clock and data levels of that many frames of 1024 bytes."""
    for bit in range(frames * 8192):
        yield from ((0, bit // 3 % 2), (1, bit // 3 % 2))


def usual_inputs(bench: Bench, scale: int) -> Iterator[tuple[str, list[str]]]:
    write = bench.write
    frame = "data " + bytes(range(256)).hex(" ") * 4 + "\nwait 20ms\n"
    yield "A trace of 3,000 OLED frames", ["replay", write("a.trace", OLED + frame * 3000 * scale)]
    yield "The same, with `--html`", ["replay", "a.trace", "--html", "a.html"]
    packed = gzip.compress((OLED + frame * 3000 * scale).encode())
    yield "The same, from a gzip file", ["replay", write("a.trace.gz", packed)]
    yield "50 frames to `--vcd`, compressed", [
        "replay", write("a.trace", OLED + frame * 50 * scale), "--vcd", "a.vcd.gz"]
    clicks = "vitrine-input 1\n" + "+0s click up\n+0s set a 1\n" * 1000 * scale
    yield "A script of 1,000 clicks", ["run", "rectangles", "--input", write("a.input", clicks)]
    script = "vitrine-input 1\n" + "+200ms tap up\n" * 10000 * scale
    yield "A script of 10,000 taps", [
        "replay", write("a.trace", OLED), "--input", write("a.input", script)]
    edges = list(enumerate(clock_edges(20 * scale)))
    vcd = ("$timescale 1us $end $var wire 1 c CLK $end $var wire 1 m MOSI $end "
           "$var wire 1 d DC $end $enddefinitions $end 1d\n"
           + "".join(f"#{time} {clock}c {data}m\n" for time, (clock, data) in edges))
    yield "A VCD of 20 frames", ["replay", write("a.vcd", vcd), *CAPTURE]
    csv = "Time [s],CLK,MOSI,DC\n" + "".join(
        f"{time / 1e6:.6f},{clock},{data},1\n" for time, (clock, data) in edges)
    yield "A CSV of 20 frames", ["replay", write("a.csv", csv), *CAPTURE]
    samples = b"".join(bytes([4 | data << 1 | clock]) * 4 for clock, data in clock_edges(10))
    session = write_session(bench.folder / "a.sr", samples, 10 * scale)
    yield "A .sr of 100 frames", ["replay", session, *CAPTURE]


def measure_refusals(bench: Bench) -> None:
    print("| Past the limit of | The refusal takes |\n|---|---|")
    for what, arguments in past_limits(bench):
        cost = bench.run(*arguments)
        named = cost.status == 2 and re.search("limit|(more|larger) than|at most", cost.said)
        bench.expect(bool(named) and cost.seconds < 1 and cost.megabytes < 256, what, cost)
        print(f"| {what} | {cost} |")


def measure_growth(bench: Bench) -> None:
    print("\n| Input | Takes | Ten times as much takes |\n|---|---|---|")
    usual = {what: bench.run(*arguments) for what, arguments in usual_inputs(bench, 1)}
    for what, arguments in usual_inputs(bench, 10):
        cost = bench.run(*arguments)
        linear = cost.seconds < 15 * max(usual[what].seconds, 0.02)
        flat = cost.megabytes < usual[what].megabytes + 16
        bench.expect(cost.status == usual[what].status == 0 and linear and flat, what, cost)
        print(f"| {what} | {usual[what]} | {cost} |")


def measure_waits(bench: Bench) -> None:
    """On the showcase's last picture, as what a wait adds to the same run without it."""
    print("\n| Ten years' wait with | Adds at most | On |\n|---|---|---|")
    listed = subprocess.run([bench.vitrine, "list", "panels"], capture_output=True, text=True,
                            check=True).stdout
    names = [line.split()[0] for line in listed.splitlines() if line.startswith("  ")]
    panels = {name.split("-")[0]: name for name in names if "hd44780" not in name}.values()
    extras: dict[str, list[tuple[float, str]]] = {}
    for panel in panels:
        for flag in ["--png", "--gif", "--trace", "--vcd", "--html"]:
            # A colour panel's VCD takes seconds to write, and their spread would hide the answer.
            if flag == "--vcd" and not panel.startswith(("ssd1306", "t6963c")):
                continue
            run = ["run", "showcase", "--panel", panel, flag, "output"]
            short, long = bench.run(*run), bench.run(*run, "--for", TEN_YEARS)
            extra = long.seconds - short.seconds
            bench.expect(long.status == 0 and extra < 2, f"{panel} with {flag}", long)
            extras.setdefault(flag, []).append((extra, panel))
    for flag, found in extras.items():
        print(f"| `{flag}` | {max(found)[0]:.2f} s | `{max(found)[1]}` |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(folder))
        measure_refusals(bench)
        measure_growth(bench)
        measure_waits(bench)
    sys.exit("\n".join(bench.broken) or None)


if __name__ == "__main__":
    main()
