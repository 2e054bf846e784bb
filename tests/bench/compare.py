"""Times Claylight and its peers on the same files. Start it through ./run, which explains the sections."""
import argparse
import itertools
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

import numpy as np

from meshes import CLAYLIGHT, ROOT, SHARED, WORK, convert, dense_scan, made, points_of, read_ply, revised, scan, sculpt, triangles_of

HERE = Path(__file__).resolve().parent
BLENDER, F3D = os.environ.get("BLENDER", "blender"), os.environ.get("F3D", "f3d")
EARLIER = os.environ.get("EARLIER")
FORMATS = ("obj", "ply", "stl")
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


def compare_info(path, has_target=True):
    ours = measure(CLAYLIGHT, "info", warmed(path))
    peer = measure("assimp", "info", path, "-tri", "-jiv", "-gsn")
    met = peer.seconds >= 15 * ours.seconds
    report(f"info {path.name}", ours, "assimp", peer, verdict(has_target and "15x", met))


def compare_scene_formats(ply):
    """The same mesh with its normals, as an export has them."""
    plain = measure(CLAYLIGHT, "info", warmed(ply))
    for suffix in ("glb", "fbx"):
        path = warmed(made(f"{ply.stem}.{suffix}", lambda output: convert(ply, output)))
        compare_info(path, has_target=False)
        ratio = measure(CLAYLIGHT, "info", path).seconds / plain.seconds
        print(f"    {ratio:.1f}x the time of the PLY{verdict(suffix == 'glb' and 'at most 2x', ratio <= 2)}")


def compare_picture(path, has_target=True):
    ours = measure(CLAYLIGHT, "render", warmed(path), "-o", WORK / "ours.png", "--size", "1280x720",
                   "--antialias", "1", "--cavity", "0", "--ssao", "0")
    usage = subprocess.run([F3D, "--help"], capture_output=True, text=True).stdout
    peer = measure(F3D, path, "--no-config" if "--no-config" in usage else "--dry-run",
                   "--resolution=1280,720", f"--output={WORK / 'f3d.png'}")
    met = peer.seconds >= 3 * ours.seconds and ours.megabytes <= peer.megabytes
    report(f"picture {path.name}", ours, "F3D", peer, verdict(has_target and "3x in no more memory", met))


def bake_command(path, mode, output, *more, program=CLAYLIGHT):
    return [program, "bake", path, *BAKES[mode], "--colors", "float", *more, "-o", output]


def light_of(path):
    return read_ply(path)[0]["green"]


def references(path, mode):
    """Two unfiltered bakes, each from a seed of its own."""
    vertices = len(read_ply(path)[0])
    samples = 1024 if vertices < 300_000 else 256 if vertices < 3_000_000 else 32

    def bake(seed):
        options = ["--samples", str(samples), "--smooth", "0", "--seed", str(seed)]
        return light_of(made(f"reference-{mode}-{samples}-{seed}-{path.name}",
                             lambda output: run_once(bake_command(path, mode, output, *options))))
    return bake(98), bake(99)


def error_of(light, pair):
    """The RMSE against the bake that the references converge to. Their noise is independent, so it drops out of the
    mean of the product, as it would not out of a square."""
    return np.sqrt(np.mean((light - pair[0]) * (light - pair[1]), dtype=np.float64))


def errors_of(light, pair):
    """Overall, and in the worst 1 % of the vertices, where the references' noise does not quite drop out."""
    products = (light - pair[0]) * (light - pair[1])
    return error_of(light, pair), np.sqrt(np.sort(products)[-(len(light) // 100):].mean(dtype=np.float64))


def measure_bake(path, mode):
    """Prints it and its errors, beside those of an earlier Claylight if one is named."""
    results = []
    for program in filter(None, (EARLIER, CLAYLIGHT)):
        run = measure(*bake_command(warmed(path), mode, WORK / "ours.ply", program=program))
        results.append((run, *errors_of(light_of(WORK / "ours.ply"), references(path, mode))))
    run, error, worst = results[-1]
    print(f"{mode + ' ' + path.name:32} {run}   RMSE {error:.4f}, worst 1 % {worst:.4f}", flush=True)
    for before, error_before, worst_before in results[:-1]:
        print(f"{'    earlier':32} {before}   RMSE {error_before:.4f}, worst 1 % {worst_before:.4f}"
              f"{verdict('no more error', error <= error_before and worst <= worst_before)}", flush=True)
    return run, error


def bake_in_cycles(path, mode):
    vertices, faces = read_ply(path)
    np.savez(WORK / "mesh.npz", points=points_of(vertices), faces=faces)
    whole = run_once([BLENDER, "-b", "--factory-startup", "--python-exit-code", "1", "-P", HERE / "cycles_bake.py",
                      "--", WORK / "mesh.npz", mode, WORK / "cycles.npz"])
    result = np.load(WORK / "cycles.npz")
    return Run(float(result["seconds"]), whole.megabytes), result["light"]


def compare_bakes(path, targets=None):
    """Our whole command against Cycles' bake alone."""
    for mode in BAKES:
        ours, _ = measure_bake(path, mode)
        peer, theirs = bake_in_cycles(path, mode)
        pair, own = references(path, mode), light_of(WORK / "ours.ply")
        truth = (pair[0] + pair[1]) / 2
        our_error = error_of(own, pair)
        # The references are our own, so Cycles is not charged for any difference in the mean.
        their_error = error_of(theirs - (theirs.mean() - truth.mean()), pair)
        ending = ""
        if targets:
            met = peer.seconds >= targets[mode] * ours.seconds and our_error <= their_error
            ending = verdict(f"{targets[mode]}x with no more error", met)
        report(f"{mode} {path.name}", ours, "Cycles", peer, ending)
        print(f"    RMSE {our_error:.4f}, Cycles {their_error:.4f} about its mean,"
              f" a reference {np.std(pair[0] - pair[1]) / np.sqrt(2):.4f};"
              f" mean {own.mean():.4f}, Cycles {theirs.mean():.4f}, reference {truth.mean():.4f}")
        if mode == "ao":
            peer = measure("meshlabserver", "-i", path, "-s", HERE / "meshlab_ao.mlx",
                           "-o", WORK / "meshlab.ply", "-m", "vc")
            report(f"ao {path.name}", ours, "MeshLab", peer)


def compare_scale(small, large):
    def report_growth(name, before, after, most, ending=""):
        growth = after.seconds / before.seconds
        print(f"{name + ' at ten times the size':32} {before}   to      {after} {growth:6.1f}x"
              f"{verdict(f'at most {most}x', growth <= most)}{ending}", flush=True)

    report_growth("info", *(measure(CLAYLIGHT, "info", warmed(path)) for path in (small, large)), 13)
    for mode in BAKES:
        runs, errors = zip(*(measure_bake(path, mode) for path in (small, large)))
        report_growth(mode, *runs, 7, verdict("within 2.5 GB", runs[1].megabytes <= 2500))
        print(f"    RMSE {errors[0]:.4f} to {errors[1]:.4f}{verdict('no more error', errors[1] <= errors[0])}")


def painted(path):
    return warmed(made(f"ao-{path.name}", lambda output: run_once([CLAYLIGHT, "bake", path, "-o", output])))


def judged_by_blender(*paths):
    """For each mesh after the first, its distances from that one, and its faults."""
    meshes = [(points_of(vertices), triangles_of(faces)) for vertices, faces in map(read_ply, paths)]
    arrays = [WORK / f"mesh{i}.npz" for i in range(len(paths))]
    for array, (points, triangles) in zip(arrays, meshes):
        np.savez(array, points=points, faces=triangles)
    run_once([BLENDER, "-b", "--factory-startup", "--python-exit-code", "1", "-P", HERE / "blender_distance.py",
              "--", WORK / "distances.json", *arrays])
    results = json.loads((WORK / "distances.json").read_text())
    for result, (points, triangles) in zip(results, meshes[1:]):
        ends = np.sort(np.stack([triangles, np.roll(triangles, -1, 1)], 2), 2).astype(np.int64)
        result["unpaired"] = int((np.unique(ends[..., 0] * len(points) + ends[..., 1], return_counts=True)[1] != 2).sum())
    return results


def compare_reduction(path, triangles, has_target=True):
    """Both carry colours. MeshLab has its default settings."""
    script = WORK / "reduce.mlx"
    script.write_text((HERE / "meshlab_reduce.mlx").read_text().replace("TRIANGLES", str(triangles)))
    ours = measure(CLAYLIGHT, "convert", painted(path), "--reduce", str(triangles), "-o", WORK / "ours.ply")
    peer = measure("meshlabserver", "-i", painted(path), "-s", script, "-o", WORK / "meshlab.ply", "-m", "vc")
    met = ours.seconds < 5 and peer.seconds >= 5 * ours.seconds
    report(f"reduce {path.name}", ours, "MeshLab", peer, verdict(has_target and "5x, and under 5 s", met))
    own, theirs = judged_by_blender(path, WORK / "ours.ply", WORK / "meshlab.ply")
    for key in ("mean", "largest"):
        print(f"    {key} distance {own[key]:.3g}, MeshLab {theirs[key]:.3g}: {own[key] / theirs[key]:.2f}x"
              f"{verdict(has_target and 'at most 1.5x', own[key] <= 1.5 * theirs[key])}")
    print(f"    faces turned against the nearest original {own['turned']}, MeshLab {theirs['turned']};"
          f" edges without two faces {own['unpaired']}, MeshLab {theirs['unpaired']}")


def compare_onto(high, low):
    plain = measure(CLAYLIGHT, "convert", painted(high), "-o", WORK / "ours.ply")
    onto = measure(CLAYLIGHT, "convert", painted(high), "--onto", low, "-o", WORK / "ours.ply")
    added = onto.seconds - plain.seconds
    print(f"{'onto ' + low.name:32} {onto}   without {plain}   adds {added:.2f} s{verdict('under 2 s', added < 2)}")


def compare_smaller_meshes(source, triangles):
    compare_onto(sculpt(triangles), sculpt(triangles // 50))
    compare_reduction(sculpt(triangles), triangles // 40)
    if source.exists():
        compare_reduction(scan(source), 10_000, has_target=False)


def compare_scan(source, triangles):
    if not source.exists():
        print(f"There is no scan at {source}; name one with --scan.")
        return
    dense = [dense_scan(source, triangles, suffix) for suffix in FORMATS]
    for compare in (compare_info, compare_picture):
        compare(source, has_target=False)
        for path in dense:
            compare(path)
    compare_bakes(scan(source))
    run_program("ViewportBench", dense_scan(source, triangles))


def compare_versions(triangles):
    """Our whole command against Blender's tree and its searches alone."""
    for kind in ("strokes", "turned"):
        command = [CLAYLIGHT, "compare", warmed(sculpt(triangles)), warmed(revised(triangles, kind)), "--json"]
        ours = measure(*command)
        own = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
        (vertices, faces), (others, _) = read_ply(command[2]), read_ply(command[3])
        np.savez(WORK / "mesh.npz", points=points_of(vertices), faces=triangles_of(faces), others=points_of(others))
        whole = run_once([BLENDER, "-b", "--factory-startup", "--python-exit-code", "1", "-P", HERE / "blender_changes.py",
                          "--", WORK / "distances.json", WORK / "mesh.npz"])
        theirs = json.loads((WORK / "distances.json").read_text())
        report(f"compare, {kind}", ours, "Blender", Run(theirs["seconds"], whole.megabytes),
               verdict("under 3 s", ours.seconds < 3))
        print("    " + ", ".join(f"{key} {own[key]:.6g} (Blender {theirs[key]:.6g})" for key in ("mean", "rms", "max")))


def compare_windows(*paths):
    """The ZIP of tools/package-windows under Wine, beside this machine's program."""
    archives = sorted((ROOT / "build").glob("claylight-*-windows-x64.zip"))
    if not archives:
        print("left out: first run tools/package-windows")
        return
    shutil.unpack_archive(archives[-1], WORK)
    program = WORK / archives[-1].stem / "claylight.com"
    os.environ.update(WINEPREFIX=str(WORK / "wine"), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=")
    (WORK / "wine").mkdir(exist_ok=True)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # Wine's own start is not the program's.
    subprocess.run(["wineserver", "-p"], check=True, **quiet)
    try:
        subprocess.run(["wineboot"], check=True, **quiet)
        # Nor is its desktop, which each run would otherwise start, and which holds the output open a second longer.
        subprocess.run(["wine", "start", "/min", "notepad"], check=True, **quiet)
        for path, mode in itertools.product(paths, BAKES):
            outputs = WORK / "on-linux.ply", WORK / "on-wine.ply"
            linux = measure(*bake_command(warmed(path), mode, outputs[0]))
            wine = measure("wine", *bake_command(f"Z:{path}", mode, f"Z:{outputs[1]}", program=program))
            apart = np.sqrt(np.mean((light_of(outputs[0]) - light_of(outputs[1])) ** 2))
            report(f"{mode} {path.name}", linux, "Wine", wine,
                   f"   {apart:.5f} apart" + verdict("at most 1.5x", wine.seconds <= 1.5 * linux.seconds))
    finally:
        subprocess.run(["wineserver", "-k"])


def compare_stalls(*paths):
    """A first run after installing has an empty shader cache, and is the worst."""
    with tempfile.TemporaryDirectory() as empty:
        for title in ("With no shader or thumbnail cached", "With them cached"):
            print(title, flush=True)
            run_program("StallBench", *paths, environment={"XDG_CACHE_HOME": empty})


def run_program(target, *arguments, environment=None, wrapper=()):
    subprocess.run(["cmake", "--build", ROOT / "build", "--target", target], check=True, stdout=sys.stderr)
    subprocess.run([*wrapper, ROOT / "build" / target, *arguments], check=True, env=os.environ | (environment or {}))


def main():
    parser = argparse.ArgumentParser(prog="tests/bench/run")
    parser.add_argument("--small", action="store_true")
    parser.add_argument("--scan", type=Path, default=SHARED / "samples" / "obj" / "skull.obj")
    parser.add_argument("sections", nargs="*")
    options = parser.parse_intermixed_args()
    low, middle, high = (size // (100 if options.small else 1) for size in (200_000, 2_000_000, 20_000_000))
    sections = {
        "info": lambda: [compare_info(sculpt(middle, suffix)) for suffix in FORMATS],
        "scenes": lambda: compare_scene_formats(sculpt(middle)),
        "picture": lambda: [compare_picture(path) for path in [*(sculpt(middle, s) for s in FORMATS), sculpt(high)]],
        "bake-200k": lambda: compare_bakes(sculpt(low), {"ao": 30, "gi": 20}),
        "bake-2m": lambda: compare_bakes(sculpt(middle), {"ao": 200, "gi": 200}),
        "scan": lambda: compare_scan(options.scan, middle),
        "bake-scan": lambda: [measure_bake(dense_scan(options.scan, middle), mode) for mode in BAKES],
        "reduce": lambda: compare_smaller_meshes(options.scan, middle),
        "compare": lambda: compare_versions(middle),
        "scale": lambda: compare_scale(sculpt(middle), sculpt(high)),
        "viewport": lambda: run_program("ViewportBench", sculpt(low), sculpt(middle), sculpt(high)),
        "vast": lambda: run_program("ViewportBench", sculpt(middle), sculpt(5 * high), wrapper=["/usr/bin/time", "-f", "%M kB"]),
        "parts": lambda: run_program("PartsBench", sculpt(low), sculpt(middle), sculpt(high)),
        "stalls": lambda: compare_stalls(sculpt(low), sculpt(middle), sculpt(high)),
        "relight": lambda: run_program("RelightBench", sculpt(middle), sculpt(high)),
        "project": lambda: run_program("ProjectBench", sculpt(middle), sculpt(high)),
        "matcap": lambda: run_program("MatcapBench"),
        "library": lambda: run_program("LibraryBench"),
        "windows": lambda: compare_windows(sculpt(low), sculpt(middle)),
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
