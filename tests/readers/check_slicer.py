"""Compares what `prusa-slicer --info` says of the 3MF and STL exports with the shapes' own measures."""
import subprocess

import numpy as np

import shapes
from report import Report

REPAIRS = ("degenerate_facets", "edges_fixed", "facets_removed", "facets_reversed", "backwards_edges")
report = Report("PrusaSlicer")


def info(name):
    """A dictionary for each object in the file."""
    text = subprocess.run(["prusa-slicer", "--datadir", "slicer", "--info", f"out/{name}"], check=True, text=True,
                          capture_output=True).stdout
    return [dict(map(str.strip, line.split("=")) for line in block.splitlines() if " = " in line)
            for block in text.split(f"[{name}]")[1:]]


def check(name, parts, height):
    with report.reading(name):
        objects = info(name)
        low, high = ([[float(item[f"{end}_{axis}"]) for axis in "xyz"] for item in objects] for end in ("min", "max"))
        size = np.ptp(np.vstack([points for points, _ in parts]), axis=0)[[0, 2, 1]]
        scale = height / size[2] if height else 1
        volume = sum(shapes.volume(*part) for part in parts) * scale ** 3
        report.within(f"{name}: size", abs(np.max(high, 0) - np.min(low, 0) - size * scale).max(), 1e-3, "mm")
        report.within(f"{name}: foot on z = 0", abs(np.min(low, 0)[2]), 1e-3, "mm")
        report.within(f"{name}: volume", 100 * abs(sum(float(item["volume"]) for item in objects) / volume - 1), 0.01, "%")
        report.equal(f"{name}: manifold, shells, repairs",
                     (all(item["manifold"] == "yes" for item in objects),
                      sum(int(item["number_of_parts"]) for item in objects),
                      sum(int(item.get(key, 0)) for item in objects for key in REPAIRS)), (True, len(parts), 0))


for suffix in ("3mf", "stl"):
    for shape, parts in shapes.printed().items():
        check(f"{shape}.{suffix}", parts, None)
        check(f"{shape}-80mm.{suffix}", parts, 80)
    # Shows that the slicer does not mend what it is asked to judge.
    with report.reading(f"open.{suffix}"):
        report.equal(f"open.{suffix}: open edges", int(info(f"open.{suffix}")[0].get("open_edges", 0)), 16)
report.finish()
