"""The benchmark's meshes, made once and kept, and just enough PLY to read them."""
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
WORK = ROOT / "build" / "bench"
CLAYLIGHT = ROOT / "build" / "claylight"
TYPES = {"float": "<f4", "double": "<f8", "uchar": "u1"}


def read_ply(path):
    """The vertex records, and the faces as rows, of a binary PLY whose faces are bare and all of one size."""
    data = Path(path).read_bytes()
    header = data[:data.index(b"end_header\n") + len("end_header\n")]
    lines = [line.split() for line in header.decode().splitlines()]
    counts = {words[1]: int(words[2]) for words in lines if words[0] == "element"}
    fields = [(words[2], TYPES[words[1]]) for words in lines if words[0] == "property" and words[1] != "list"]
    vertices = np.frombuffer(data, fields, counts["vertex"], len(header))
    start = len(header) + vertices.nbytes
    faces = np.frombuffer(data, [("size", "u1"), ("corners", "<i4", data[start])], counts["face"], start)
    if (faces["size"] != data[start]).any():
        raise ValueError(f"{path}: the benchmark needs faces that are all triangles or all quads, without UVs")
    return vertices, faces["corners"]


def points_of(vertices):
    return np.stack([vertices[axis] for axis in "xyz"], 1).astype("<f4")


def triangles_of(faces):
    return np.concatenate([faces[:, [0, i - 1, i]] for i in range(2, faces.shape[1])], 1).reshape(-1, 3)


def write_ply(path, points, triangles):
    faces = np.zeros(len(triangles), [("size", "u1"), ("corners", "<i4", 3)])
    faces["size"], faces["corners"] = 3, triangles
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(points)}",
              *(f"property float {axis}" for axis in "xyz"), f"element face {len(faces)}",
              "property list uchar int vertex_indices", "end_header", ""]
    path.write_bytes("\n".join(header).encode() + points.astype("<f4").tobytes() + faces.tobytes())


def write_stl(path, ply):
    vertices, faces = read_ply(ply)
    triangles = triangles_of(faces)
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = points_of(vertices)[triangles]
    path.write_bytes(bytes(80) + np.uint32(len(facets)).tobytes() + facets.tobytes())


def made(name, make):
    """The file of this name, which `make(path)` writes unless an earlier run finished it."""
    path = WORK / name
    if not path.exists():
        unfinished = WORK / f"unfinished-{name}"
        make(unfinished)
        unfinished.rename(path)
    return path


def convert(source, path):
    subprocess.run([CLAYLIGHT, "convert", source, "-o", path], check=True)


def sculpt(triangles, suffix="ply"):
    generator = SHARED / "tools" / "make_sculpt.py"
    if generator.exists():
        return made(f"sculpt-{triangles}.{suffix}", lambda path: subprocess.run(
            ["/usr/bin/python3", generator, str(triangles), path], check=True, stdout=subprocess.DEVNULL))
    if suffix == "stl":
        return made(f"sample-{triangles}.stl", lambda path: write_stl(path, sculpt(triangles)))
    return made(f"sample-{triangles}.{suffix}", lambda path: convert(f"sample:sculpt:{triangles}", path))


def scan(source):
    return made(f"scan-{source.stem}.ply", lambda path: convert(source, path))


def divided(points, triangles):
    """Each triangle into four, at the middles of its edges."""
    ends = np.sort(np.stack([triangles, np.roll(triangles, -1, 1)], 2), 2).astype(np.int64)
    edges, numbers = np.unique(ends[..., 0] * len(points) + ends[..., 1], return_inverse=True)
    middles = (points[edges // len(points)] + points[edges % len(points)]) / 2
    corners = np.concatenate([triangles, len(points) + numbers.reshape(-1, 3)], 1)
    return np.concatenate([points, middles]), corners[:, [0, 3, 5, 1, 4, 3, 2, 5, 4, 3, 4, 5]].reshape(-1, 3)


def dense_scan(source, most, suffix="ply"):
    """The scan, divided for as long as that leaves it at most so many triangles."""
    def make(path):
        if suffix != "ply":
            ply = dense_scan(source, most)
            return write_stl(path, ply) if suffix == "stl" else convert(ply, path)
        vertices, faces = read_ply(scan(source))
        points, triangles = points_of(vertices), triangles_of(faces)
        while 4 * len(triangles) <= most:
            points, triangles = divided(points, triangles)
        return write_ply(path, points, triangles)
    return made(f"dense-{source.stem}-{most}.{suffix}", make)


def revised(triangles, kind):
    """The sculpt in another topology, after "strokes" of up to 3 % of its size, or "turned" by 5 degrees as a whole."""
    def make(output):
        vertices, faces = read_ply(sculpt(triangles * 21 // 20))
        points = points_of(vertices).astype(float)
        if kind == "strokes":
            for stroke, middle in enumerate(points[np.random.default_rng(1).choice(len(points), 20)]):
                points *= 1 + (-1) ** stroke * 0.06 * np.exp(-((points - middle) ** 2).sum(1) / 0.04)[:, None]
        else:
            cosine, sine = np.cos(np.radians(5)), np.sin(np.radians(5))
            points = points @ np.array([[cosine, 0, sine], [0, 1, 0], [-sine, 0, cosine]])
        write_ply(output, points, triangles_of(faces))
    return made(f"{kind}-{triangles}.ply", make)
