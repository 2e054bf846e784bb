"""Run by Blender: imports the exports, and compares their colours, normals and scenes."""
import sys
import zlib
from pathlib import Path

import bpy
import numpy as np

sys.path.insert(0, str(Path(__file__).parent))
import known
from blender_files import HAS_NEW_PLY_IMPORTER, READS_GLTF_NORMALS, load
from report import Report

Y_UP = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
report = Report("Blender %d.%d" % bpy.app.version[:2])


def corner_points(item):
    return np.array([item.matrix_world @ item.data.vertices[loop.vertex_index].co for loop in item.data.loops]) @ Y_UP.T


def corner_steps(item):
    attribute = item.data.color_attributes[0]
    steps = known.srgb_steps(np.array([entry.color[:3] for entry in attribute.data]))
    return steps[[loop.vertex_index for loop in item.data.loops]] if attribute.domain == "POINT" else steps


def corner_normals(item):
    if bpy.app.version < (4, 1):
        item.data.calc_normals_split()
    turn = item.matrix_world.to_3x3().inverted().transposed()
    return known.unit(np.array([turn @ loop.normal for loop in item.data.loops]) @ Y_UP.T)


def check_paint(name, **options):
    with report.reading(name):
        [ball] = load(f"out/{name}", **options)
        report.colours(f"{name}: colours", corner_steps(ball), known.paint(corner_points(ball)), 1)


def check_normals(name, expected_of):
    if not {".glb": READS_GLTF_NORMALS, ".ply": HAS_NEW_PLY_IMPORTER}.get(Path(name).suffix, True):
        report.show("skip", f"{name}: normals", "this Blender cannot read them")
        return
    with report.reading(name):
        [item] = load(f"out/{name}")
        chords = np.linalg.norm(corner_normals(item) - expected_of(item), axis=1)
        report.within(f"{name}: normals", np.degrees(2 * np.arcsin(chords.max() / 2)), 0.5, "degrees")


def drum_normals(item):
    points = corner_points(item)
    on_cap = [[np.ptp(points[list(face.loop_indices), 1]) < 1] for face in item.data.polygons for _ in face.vertices]
    return known.drum_normals(points, on_cap)


def contents():
    """Everything but the colours, in a form that can be compared."""
    data = bpy.data
    return {
        "objects": [(item.name, item.type, item.parent and item.parent.name, item.data and item.data.name,
                     [slot.name for slot in item.material_slots]) for item in data.objects],
        "bones": [(bone.name, bone.parent and bone.parent.name, bone.head_local[:])
                  for armature in data.armatures for bone in armature.bones],
        "actions": [(action.name, [(curve.data_path, [key.co[:] for key in curve.keyframe_points])
                                   for curve in action.fcurves]) for action in data.actions],
        "shape keys": [block.name for keys in data.shape_keys for block in keys.key_blocks],
        "images": [(image.name, zlib.crc32(np.float32(image.pixels[:]))) for image in data.images],
        "UV maps": [zlib.crc32(np.float32([corner.uv for corner in layer.data]))
                    for mesh in data.meshes for layer in mesh.uv_layers],
    }


def poses(meshes):
    frames = []
    for frame in (0, 10, 20):
        bpy.context.scene.frame_set(frame)
        graph = bpy.context.evaluated_depsgraph_get()
        frames.append(np.vstack([corner_points(item.evaluated_get(graph)) for item in meshes]))
    return np.array(frames)


def check_scene(source, name):
    with report.reading(name):
        poses_before, before = poses(load(f"in/{source}")), contents()
        if not all(before.values()) or np.ptp(poses_before, axis=0).max() < 1:
            raise ValueError(f"{source} itself lacks something, or does not move")
        meshes = load(f"out/{name}")
        for kind, after in contents().items():
            same = after == before[kind]
            report.line(same, f"{name}: {kind}", f"{len(after)}, the same" if same else f"{after}, were {before[kind]}")
        report.within(f"{name}: posed vertices", abs(poses(meshes) - poses_before).max(), 1e-6)
        report.colours(f"{name}: colours", np.vstack([corner_steps(item) for item in meshes]), known.SKY, 1)


for suffix in ("obj", "ply", "glb", "fbx"):
    check_paint(f"blender.{suffix}")
check_paint("zbrush.obj")
check_paint("unity.fbx", colors_type="LINEAR")
check_paint("unreal.fbx", colors_type="LINEAR")
for source in ("obj", "glb", "fbx"):
    for suffix in ("obj", "glb", "fbx"):
        check_normals(f"drum-from-{source}.{suffix}", drum_normals)
check_normals("normals.ply", lambda ball: known.ball_normals(corner_points(ball)))
check_scene("rig.glb", "rig.glb")
check_scene("rig-files.gltf", "rig-files.glb")
report.finish()
