"""Run by Blender: the distance from each point of one mesh to the surface of another, and how long that takes.

Arguments: the JSON file to write, and an .npz file of the surface's points and triangles and the other's points.
"""
import json
import sys
import time
from pathlib import Path

import numpy as np
from mathutils.bvhtree import BVHTree

output, path = sys.argv[sys.argv.index("--") + 1:]
points, faces, others = (np.load(path)[key].tolist() for key in ("points", "faces", "others"))
start = time.perf_counter()
tree = BVHTree.FromPolygons(points, faces, all_triangles=True)
distances = np.array([tree.find_nearest(point)[3] for point in others])
Path(output).write_text(json.dumps({"seconds": time.perf_counter() - start, "mean": distances.mean(),
                                    "rms": np.sqrt((distances ** 2).mean()), "max": distances.max()}))
