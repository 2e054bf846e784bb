"""Run by Blender: bakes a mesh's vertices with Cycles, and saves the light at each and the time of the bake alone.

blender -b --factory-startup -P cycles_bake.py -- MESH.npz ao|gi OUT.npz
"""
import sys
import time

import bpy
import numpy as np

source, mode, output = sys.argv[sys.argv.index("--") + 1:]
arrays = np.load(source)
points, faces = arrays["points"], arrays["faces"]

bpy.ops.wm.read_factory_settings(use_empty=True)
mesh = bpy.data.meshes.new("sculpt")
mesh.vertices.add(len(points))
mesh.vertices.foreach_set("co", points.ravel())
mesh.loops.add(faces.size)
mesh.loops.foreach_set("vertex_index", faces.ravel())
mesh.polygons.add(len(faces))
mesh.polygons.foreach_set("loop_start", np.arange(0, faces.size, faces.shape[1], dtype=np.int32))
mesh.polygons.foreach_set("loop_total", np.full(len(faces), faces.shape[1], np.int32))
mesh.polygons.foreach_set("use_smooth", np.ones(len(faces), bool))
mesh.update(calc_edges=True)
mesh.color_attributes.active_color = mesh.color_attributes.new("light", "FLOAT_COLOR", "POINT")

clay = bpy.data.materials.new("clay")
clay.use_nodes = True
diffuse = clay.node_tree.nodes.new("ShaderNodeBsdfDiffuse")
diffuse.inputs["Color"].default_value = (0.5, 0.5, 0.5, 1)
clay.node_tree.links.new(diffuse.outputs[0], clay.node_tree.nodes["Material Output"].inputs["Surface"])
mesh.materials.append(clay)

scene = bpy.context.scene
sculpt = bpy.data.objects.new("sculpt", mesh)
scene.collection.objects.link(sculpt)
sculpt.select_set(True)
bpy.context.view_layer.objects.active = sculpt
scene.world = bpy.data.worlds.new("white")
scene.world.use_nodes = True
scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (1, 1, 1, 1)
scene.world.light_settings.distance = 10 * float(np.ptp(points))
scene.render.engine = "CYCLES"
scene.cycles.samples = 64
scene.cycles.use_adaptive_sampling = scene.cycles.use_denoising = False
scene.cycles.max_bounces = scene.cycles.diffuse_bounces = 3

start = time.perf_counter()
if mode == "ao":
    bpy.ops.object.bake(type="AO", target="VERTEX_COLORS")
else:
    bpy.ops.object.bake(type="DIFFUSE", pass_filter={"DIRECT", "INDIRECT"}, target="VERTEX_COLORS")
seconds = time.perf_counter() - start

colors = np.empty(4 * len(points), np.float32)
mesh.color_attributes["light"].data.foreach_get("color", colors)
np.savez(output, light=colors[1::4], seconds=seconds)
