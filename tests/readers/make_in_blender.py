"""Run by Blender: exports the drum as an artist would, and a rigged, animated, textured and instanced scene."""
import sys
from pathlib import Path

import bpy

sys.path.insert(0, str(Path(__file__).parent))
import shapes
from blender_files import load


def add(name, data, location=(0, 0, 0), parent=None):
    item = bpy.data.objects.new(name, data)
    item.location, item.parent = location, parent
    bpy.context.scene.collection.objects.link(item)
    return item


def textured_mesh(name, points, faces, material):
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata([(x, -z, y) for x, y, z in points], [], faces)
    for loop, corner in zip(mesh.loops, mesh.uv_layers.new().data):
        corner.uv = 0.5 + points[loop.vertex_index, :2] / 5
    mesh.materials.append(material)
    return mesh


def textured_material():
    material = bpy.data.materials.new("quarters")
    material.use_nodes = True
    tree = material.node_tree
    image = tree.nodes.new("ShaderNodeTexImage")
    image.image = bpy.data.images.load(str(Path("in/quarters.png").resolve()))
    tree.links.new(image.outputs["Color"], tree.nodes["Principled BSDF"].inputs["Base Color"])
    return material


def animate(owner, name, start, end):
    for frame, value in ((20, end), (0, start)):
        setattr(owner, name, value)
        owner.keyframe_insert(name, frame=frame)


def add_arm(material):
    rig = add("rig", bpy.data.armatures.new("rig"))
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode="EDIT")
    upper, lower = rig.data.edit_bones.new("upper"), rig.data.edit_bones.new("lower")
    upper.head, upper.tail = (0, 0, -2), (0, 0, 0)
    lower.head, lower.tail, lower.parent = (0, 0, 0), (0, 0, 2), upper
    bpy.ops.object.mode_set(mode="OBJECT")
    animate(rig.pose.bones["lower"], "rotation_quaternion", (1, 0, 0, 0), (0.8, 0.6, 0, 0))

    points, faces = shapes.ball(16)
    arm = add("arm", textured_mesh("arm", points * [0.5, 2, 0.5], faces, material), parent=rig)
    arm.modifiers.new("skin", "ARMATURE").object = rig
    for name, weights in (("upper", (1 - points[:, 1]) / 2), ("lower", (1 + points[:, 1]) / 2)):
        group = arm.vertex_groups.new(name=name)
        for vertex, weight in enumerate(weights):
            group.add([vertex], weight, "REPLACE")
    arm.shape_key_add(name="Basis")
    bulge = arm.shape_key_add(name="bulge")
    for point in bulge.data:
        point.co.x *= 2
    animate(bulge, "value", 0, 1)


def add_instances(material):
    """Too far apart to shade each other or the arm."""
    mesh = textured_mesh("drum", *shapes.drum(), material)
    shelf = add("shelf", None, (0, 60, 0))
    add("mirrored", mesh, (-60, 0, 0), shelf).scale = (-1, 2, 1)
    animate(add("moving", mesh, parent=shelf), "location", (60, 0, 0), (60, 0, 3))


load("in/drum.obj")
bpy.ops.export_scene.gltf(filepath="in/drum.glb")
bpy.ops.export_scene.fbx(filepath="in/drum.fbx")

bpy.ops.wm.read_factory_settings(use_empty=True)
material = textured_material()
add_arm(material)
add_instances(material)
add("camera", bpy.data.cameras.new("camera"), (0, -9, 0))
add("lamp", bpy.data.lights.new("lamp", "SPOT"), (0, 0, 9))
bpy.context.scene.frame_start, bpy.context.scene.frame_end = 0, 20
bpy.context.scene.frame_set(0)
for path, layout in (("in/rig.glb", "GLB"), ("in/rig-files.gltf", "GLTF_SEPARATE")):
    bpy.ops.export_scene.gltf(filepath=path, export_format=layout, export_cameras=True, export_lights=True)
