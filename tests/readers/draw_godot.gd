# Run by Godot 3: saves the colours and material flags of each imported GLB, and a picture of it.
extends SceneTree


func _initialize():
	var view = Viewport.new()
	view.size = Vector2(128, 128)
	view.own_world = true
	view.render_target_v_flip = true
	view.render_target_update_mode = Viewport.UPDATE_ALWAYS
	root.add_child(view)
	var camera = Camera.new()
	camera.set_orthogonal(2, 1, 5)
	camera.translation.z = 3
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	view.add_child(camera)
	for path in OS.get_cmdline_args():
		if path.ends_with(".glb") and ResourceLoader.exists(path):
			yield(look(view, path), "completed")
	quit()


func look(view, path):
	var scene = load(path).instance()
	view.add_child(scene)
	var mesh = first_mesh(scene)
	var material = mesh.surface_get_material(0).duplicate() # Files may share one.
	mesh.surface_set_material(0, material)
	var arrays = mesh.surface_get_arrays(0)
	var facts = {"as_albedo": material.vertex_color_use_as_albedo, "is_srgb": material.vertex_color_is_srgb,
			"unshaded": material.flags_unshaded, "version": Engine.get_version_info(), "points": [], "colours": []}
	for point in arrays[Mesh.ARRAY_VERTEX]:
		facts.points.append([point.x, point.y, point.z])
	for colour in arrays[Mesh.ARRAY_COLOR]:
		facts.colours.append([colour.r, colour.g, colour.b])
	var file = File.new()
	file.open(path + ".json", File.WRITE)
	file.store_string(to_json(facts))
	file.close()

	# What the artist ticks in Godot 3.2. Unshaded, the right value of a pixel is known exactly.
	material.vertex_color_use_as_albedo = true
	material.flags_unshaded = true
	for _frame in 3:
		yield(VisualServer, "frame_post_draw")
	var picture = view.get_texture().get_data()
	picture.convert(Image.FORMAT_RGB8)
	picture.save_png(path + ".png")
	scene.free()


func first_mesh(node):
	return node.mesh if node is MeshInstance else first_mesh(node.get_child(0))
