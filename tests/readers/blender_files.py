"""Opens files in Blender 3.4 and later, as File > Import does."""
import math

import bpy
import numpy as np

HAS_NEW_PLY_IMPORTER = bpy.app.version >= (3, 6)
# Debian 12's importer fails on any glTF with normals unless Shading is Smooth or Flat: its NumPy has no np.bool.
READS_GLTF_NORMALS = bpy.app.version >= (3, 5) or "bool" in vars(np)


def load(path, **options):
    """Replaces the scene with the file, and gives its mesh objects. A file's Y becomes Blender's Z."""
    bpy.ops.wm.read_factory_settings(use_empty=True)
    if path.endswith(".obj"):
        bpy.ops.wm.obj_import(filepath=path)
    elif path.endswith(".fbx"):
        bpy.ops.import_scene.fbx(filepath=path, **options)
    elif not path.endswith(".ply"):
        bpy.ops.import_scene.gltf(filepath=path, import_shading="NORMALS" if READS_GLTF_NORMALS else "SMOOTH")
    elif HAS_NEW_PLY_IMPORTER:
        bpy.ops.wm.ply_import(filepath=path, forward_axis="NEGATIVE_Z", up_axis="Y")
    else:
        bpy.ops.import_mesh.ply(filepath=path)
        bpy.context.object.rotation_euler.x = math.pi / 2
    bpy.context.view_layer.update()
    bone_shapes = {bone.custom_shape for item in bpy.data.objects if item.pose for bone in item.pose.bones}
    return [item for item in bpy.data.objects if item.type == "MESH" and item not in bone_shapes]
