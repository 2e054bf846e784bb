"""Compares what three.js drew and found with the known values."""
import json
from pathlib import Path

import numpy as np

import pictures
import shapes
from known import SKY, paint, texture
from report import Report

report = Report("three.js")


def facts(path):
    return json.loads(Path(f"web/{path}.json").read_text())


def check_ball(name, colour_of, unlit, limit=1.5):
    with report.reading(name):
        pixels, points = pictures.ball_pixels(f"web/out/{name}.png")
        report.colours(f"{name}: pixels", pixels, colour_of(points), limit)
        report.equal(f"{name}: unlit", facts(f"out/{name}")["unlit"], unlit)


def check_reduced(name, most):
    with report.reading(name):
        full, reduced = (pictures.read(f"web/out/{file}.png") for file in ("bumps.glb", name))
        shown = full.any(axis=2) | reduced.any(axis=2)
        if full[shown].std() < 20:
            raise ValueError("the full mesh's picture has too little contrast to compare")
        report.within(f"{name}: mean pixel, beside the full mesh", abs(reduced - full)[shown].mean(), 3, "sRGB steps")
        count = facts(f"out/{name}")["triangles"]
        report.line(0.9 * most <= count <= most, f"{name}: triangles", f"{count} (limit {most})")


def check_poses(name):
    with report.reading(name):
        before, after = (np.array(facts(f"{folder}/{name}")["poses"]) for folder in ("in", "out"))
        if np.ptp(before, axis=0).max() < 1:
            raise ValueError("the input itself does not move")
        report.within(f"{name}: posed vertices", abs(after - before).max(), 1e-5)


check_ball("web-light.glb", lambda points: SKY * paint(points), unlit=True)
check_ball("web-light-lit.glb", lambda points: SKY * paint(points), unlit=False)
check_ball("web-occlusion.glb", paint, unlit=False)
for name in ("textured", "textured-draco", "textured-meshopt"):
    check_ball(f"{name}.glb", lambda points: SKY * texture(points), unlit=False)
for name in ("tinted", "tinted-draco", "tinted-meshopt"):
    check_ball(f"{name}.glb", lambda points: SKY * texture(points) * paint(points), unlit=False)
check_ball("textured-web.glb", lambda points: SKY * texture(points), unlit=True)
check_ball("onto-low.glb", paint, unlit=False, limit=2)
check_ball("onto-textured.glb", lambda points: texture(points) * paint(points), unlit=False, limit=2)
check_ball("painted.3mf", paint, unlit=False)
check_reduced("bumps-tenth.glb", round(len(shapes.triangles(shapes.bumps()[1])) / 10))
check_reduced("bumps-6000.glb", 6000)
for name in ("rig", "rig-draco", "rig-meshopt"):
    check_poses(f"{name}.glb")
report.finish()
