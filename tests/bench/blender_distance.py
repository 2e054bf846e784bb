"""Run by Blender: how far each small mesh is from the full one, both ways, and how many of its faces are turned over.

Arguments: the JSON file to write, the full mesh, and the small ones, all as .npz files of points and triangles.
"""
import json
import sys
from pathlib import Path

import numpy as np
from mathutils.bvhtree import BVHTree

SAMPLES = 200_000


class Surface:
    def __init__(self, path):
        mesh = np.load(path)
        self.corners = mesh["points"][mesh["faces"]].astype(float)
        self.across = np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])
        self.tree = BVHTree.FromPolygons(mesh["points"].tolist(), mesh["faces"].tolist(), all_triangles=True)

    def distances_to(self, other):
        """From points that are spread evenly over the area."""
        random = np.random.default_rng(1)
        areas = np.linalg.norm(self.across, axis=1)
        faces = random.choice(len(areas), SAMPLES, p=areas / areas.sum())
        points = np.einsum("nc,nca->na", random.dirichlet([1, 1, 1], SAMPLES), self.corners[faces])
        return np.array([other.tree.find_nearest(point)[3] for point in points.tolist()])

    def turned_against(self, other):
        normals = np.array([other.tree.find_nearest(middle)[1] for middle in self.corners.mean(1).tolist()])
        return int(((normals * self.across).sum(1) < 0).sum())


def judged(small):
    distances = np.concatenate([full.distances_to(small), small.distances_to(full)])
    return {"mean": distances.mean(), "largest": distances.max(), "turned": small.turned_against(full)}


output, full_path, *small_paths = sys.argv[sys.argv.index("--") + 1:]
full = Surface(full_path)
Path(output).write_text(json.dumps([judged(Surface(path)) for path in small_paths]))
