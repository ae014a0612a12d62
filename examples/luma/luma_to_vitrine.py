#!/usr/bin/python3
"""Shows a luma.oled program in Vitrine:  ./luma_to_vitrine.py | vitrine replay -"""

from collections.abc import Iterable

from luma.core.render import canvas
from luma.oled.device import ssd1306


class VitrineSerial:
    """Stands in for luma's spi() or i2c(), and prints the traffic as a trace."""

    def __init__(self, panel: str) -> None:
        print(f"vitrine-trace 1\npanel {panel}")

    def command(self, *values: int) -> None:
        print("cmd", bytes(values).hex(" "), flush=True)

    def data(self, values: Iterable[int]) -> None:
        print("data", bytes(values).hex(" "), flush=True)

    def sleep(self, seconds: float) -> None:
        """In place of time.sleep: the window keeps the pace, and a test skips the wait."""
        print(f"wait {round(seconds * 1e6)}us", flush=True)

    def cleanup(self) -> None:
        pass


def main() -> None:
    serial = VitrineSerial("ssd1306-128x64")
    device = ssd1306(serial)
    device.persist = True  # luma would blank the display on exit
    for right in range(23, 120, 8):
        with canvas(device) as draw:
            draw.rectangle(device.bounding_box, outline="white")
            draw.text((8, 10), "Hello from luma", fill="white")
            draw.rectangle((8, 40, right, 51), fill="white")
        serial.sleep(0.1)


if __name__ == "__main__":
    main()
