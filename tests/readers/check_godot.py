"""Compares what Godot imported and drew with the known values."""
import json
from pathlib import Path

import numpy as np

import pictures
from known import SKY, paint
from report import Report

report = Report("Godot")


def check(name, light, unshaded):
    with report.reading(name):
        facts = json.loads(Path(f"godot/{name}.json").read_text())
        version = "{major}.{minor}".format(**facts["version"])
        report.reader = f"Godot {version}"
        difference = np.array(facts["colours"]) - light * paint(np.array(facts["points"]))
        # Godot rounds colours down to 8 linear bits, and that is up to 4 sRGB steps in the darkest pixel.
        report.within(f"{name}: vertex colours", 255 * abs(difference).max(), 1.1, "linear steps")
        report.equal(f"{name}: is_srgb", facts["is_srgb"], False)
        for flag, expected in (("as_albedo", True), ("unshaded", unshaded)):
            if version == "3.2":
                report.show("skip", f"{name}: {flag}", f"{facts[flag]}; this Godot leaves it to the artist")
            else:
                report.equal(f"{name}: {flag}", facts[flag], expected)
        pixels, points = pictures.ball_pixels(f"godot/{name}.png")
        report.colours(f"{name}: pixels", pixels, light * paint(points), 4)


check("godot-paint.glb", 1, unshaded=False)
check("godot-light.glb", SKY, unshaded=True)
report.finish()
