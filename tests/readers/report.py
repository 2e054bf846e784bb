"""Prints a line for each check, and remembers the misses for the exit status."""
import contextlib
import sys

from known import srgb_steps


class Report:
    def __init__(self, reader):
        self.reader = reader
        self.missed = False

    def line(self, passed, name, text):
        self.missed |= not passed
        self.show("ok" if passed else "MISS", name, text)

    def show(self, status, name, text):
        print(f"{status:<4} {self.reader:<14} {name:<52} {text}", flush=True)

    def within(self, name, difference, limit, unit=""):
        self.line(difference <= limit, name, f"off by {difference:.3g} {unit}".rstrip() + f" (limit {limit:g})")

    def equal(self, name, found, expected):
        self.line(found == expected, name, f"{found}" if found == expected else f"{found}, expected {expected}")

    def colours(self, name, found_steps, expected_linear, limit):
        self.within(name, abs(found_steps - srgb_steps(expected_linear)).max(), limit, "sRGB steps")

    @contextlib.contextmanager
    def reading(self, name):
        """A file that cannot be read is a miss, and does not stop the other checks."""
        try:
            yield
        except Exception as error:
            self.line(False, name, f"{type(error).__name__}: {' '.join(str(error).split())[-300:]}")

    def finish(self):
        sys.exit(int(self.missed))
