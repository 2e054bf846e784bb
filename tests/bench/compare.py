"""Times Claylight and its peers on the same files. Start it through ./run, which explains the sections."""
import argparse
import os
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

import numpy as np

from meshes import CLAYLIGHT, ROOT, SHARED, WORK, made, points_of, read_ply, scan, sculpt

HERE = Path(__file__).resolve().parent
BAKES = {"ao": ["--mode", "ao"],
         "gi": ["--mode", "gi", "--albedo", "0.5", "--sky", "1", "--bounces", "3", "--light-only"]}


class Run(namedtuple("Run", "seconds megabytes")):
    def __str__(self):
        return f"{self.seconds:7.2f} s {self.megabytes:5.0f} MB"


def run_once(command):
    """Through GNU time, since a child of this process would inherit its peak memory."""
    peak = WORK / "peak.txt"
    start = time.perf_counter()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", peak, *command], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stdout[-2000:]}{result.stderr[-2000:]}")
    return Run(seconds, int(peak.read_text()) * 1024 / 1e6)


def measure(*command):
    """The median of three runs, for us and for peers alike; or the one run of what takes over ten seconds."""
    runs = [run_once(command)]
    if runs[0].seconds < 10:
        runs += [run_once(command), run_once(command)]
    return sorted(runs)[len(runs) // 2]


def warmed(path):
    """In the page cache, so that whoever goes first is not timing the disk."""
    with open(path, "rb") as file:
        while file.read(1 << 24):
            pass
    return path


def verdict(target, met):
    return f"   target {target}: {'met' if met else 'MISSED'}" if target else ""


def report(work, ours, name, peer, ending=""):
    print(f"{work:32} {ours}   {name:8}{peer} {peer.seconds / ours.seconds:6.1f}x{ending}", flush=True)


def compare_info(path):
    ours = measure(CLAYLIGHT, "info", warmed(path))
    peer = measure("assimp", "info", path, "-tri", "-jiv", "-gsn")
    report(f"info {path.name}", ours, "assimp", peer, verdict("15x", peer.seconds >= 15 * ours.seconds))


def compare_picture(path):
    ours = measure(CLAYLIGHT, "render", warmed(path), "-o", WORK / "ours.png", "--size", "1280x720",
                   "--antialias", "1", "--cavity", "0", "--ssao", "0")
    peer = measure("f3d", path, "--dry-run", "--resolution=1280,720", f"--output={WORK / 'f3d.png'}")
    met = peer.seconds >= 3 * ours.seconds and ours.megabytes <= peer.megabytes
    report(f"picture {path.name}", ours, "F3D", peer, verdict("3x in no more memory", met))


def bake_command(path, mode, output, *more):
    return [CLAYLIGHT, "bake", path, *BAKES[mode], "--colors", "float", *more, "-o", output]


def light_of(path):
    return read_ply(path)[0]["green"]


def reference(path, mode):
    """An unfiltered bake from a seed of its own. Stratified rays converge fast: at these counts its error is a
    small fraction of the errors that it measures, and adds to them only in quadrature."""
    samples = 1024 if len(read_ply(path)[0]) < 300_000 else 256
    options = ["--samples", str(samples), "--smooth", "0", "--seed", "99"]
    return light_of(made(f"reference-{mode}-{samples}-{path.name}",
                         lambda output: run_once(bake_command(path, mode, output, *options))))


def bake_in_cycles(path, mode):
    vertices, faces = read_ply(path)
    np.savez(WORK / "mesh.npz", points=points_of(vertices), faces=faces)
    whole = run_once(["blender", "-b", "--factory-startup", "--python-exit-code", "1", "-P", HERE / "cycles_bake.py",
                      "--", WORK / "mesh.npz", mode, WORK / "cycles.npz"])
    result = np.load(WORK / "cycles.npz")
    return Run(float(result["seconds"]), whole.megabytes), result["light"]


def compare_bakes(path, targets=None):
    """Our whole command against Cycles' bake alone."""
    for mode in BAKES:
        ours = measure(*bake_command(warmed(path), mode, WORK / "ours.ply"))
        peer, theirs = bake_in_cycles(path, mode)
        truth, own = reference(path, mode), light_of(WORK / "ours.ply")
        our_error = np.sqrt(np.mean((own - truth) ** 2))
        # The reference is our own, so Cycles is not charged for any difference in the mean.
        their_error = np.std(theirs - truth)
        ending = ""
        if targets:
            met = peer.seconds >= targets[mode] * ours.seconds and our_error <= their_error
            ending = verdict(f"{targets[mode]}x with no more error", met)
        report(f"{mode} {path.name}", ours, "Cycles", peer, ending)
        print(f"    RMSE {our_error:.4f}, Cycles {their_error:.4f} about its mean;"
              f" mean {own.mean():.4f}, Cycles {theirs.mean():.4f}, reference {truth.mean():.4f}")
        if mode == "ao":
            peer = measure("meshlabserver", "-i", path, "-s", HERE / "meshlab_ao.mlx",
                           "-o", WORK / "meshlab.ply", "-m", "vc")
            report(f"ao {path.name}", ours, "MeshLab", peer)


def compare_scale(small, large):
    works = {"info": lambda path: [CLAYLIGHT, "info", path]}
    works |= {mode: lambda path, mode=mode: bake_command(path, mode, WORK / "ours.ply") for mode in BAKES}
    for name, command in works.items():
        before, after = (measure(*command(warmed(path))) for path in (small, large))
        growth = after.seconds / before.seconds
        ending = verdict("at most 13x", growth <= 13) + verdict(name == "gi" and "under 6 GB", after.megabytes < 6000)
        print(f"{name + ' at ten times the size':32} {before}   to      {after} {growth:6.1f}x{ending}", flush=True)


def compare_scan(source):
    if not source.exists():
        print(f"There is no scan at {source}; name one with --scan.")
        return
    compare_info(source)
    compare_picture(source)
    compare_bakes(scan(source))


def run_program(target, *arguments):
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", target], check=True, stdout=sys.stderr)
    subprocess.run([ROOT / "build" / target, *arguments], check=True)


def main():
    parser = argparse.ArgumentParser(prog="tests/bench/run")
    parser.add_argument("--small", action="store_true")
    parser.add_argument("--scan", type=Path, default=SHARED / "samples" / "obj" / "skull.obj")
    parser.add_argument("sections", nargs="*")
    options = parser.parse_intermixed_args()
    low, middle, high = (size // (100 if options.small else 1) for size in (200_000, 2_000_000, 20_000_000))
    formats = ("obj", "ply", "stl")
    sections = {
        "info": lambda: [compare_info(sculpt(middle, suffix)) for suffix in formats],
        "picture": lambda: [compare_picture(path) for path in [*(sculpt(middle, s) for s in formats), sculpt(high)]],
        "bake-200k": lambda: compare_bakes(sculpt(low), {"ao": 30, "gi": 20}),
        "bake-2m": lambda: compare_bakes(sculpt(middle), {"ao": 50, "gi": 30}),
        "scan": lambda: compare_scan(options.scan),
        "scale": lambda: compare_scale(sculpt(middle), sculpt(high)),
        "viewport": lambda: run_program("ViewportBench", sculpt(low), sculpt(middle), sculpt(high)),
        "matcap": lambda: run_program("MatcapBench"),
        "library": lambda: run_program("LibraryBench"),
    }
    for name in set(options.sections) - set(sections):
        parser.error(f"'{name}' is not one of {', '.join(sections)}")

    WORK.mkdir(exist_ok=True)
    # Nobody's own settings or library take part.
    for variable in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"):
        os.environ[variable] = str(WORK / "home")
    print(f"{len(os.sched_getaffinity(0))} cores. Each row: Claylight, then the peer, then how many times faster we are.")
    for name in options.sections or sections:
        print(f"\n{name}", flush=True)
        sections[name]()


if __name__ == "__main__":
    main()
