"""Writes the meshes that Claylight is given into the folder `in`."""
import json
from pathlib import Path

import numpy as np
from PIL import Image

import known
import shapes

FOLDER = Path("in")


def rows(prefix, table):
    return [prefix + " ".join(f"{value:.9g}" for value in row) for row in table]


def write(name, lines):
    (FOLDER / name).write_text("\n".join(lines) + "\n")


def write_obj(name, parts):
    lines, first = [], 1
    for number, (points, faces) in enumerate(parts):
        lines += [f"o part{number}", *rows("v ", points), *rows("f ", (np.add(face, first) for face in faces))]
        first += len(points)
    write(name, lines)


def write_painted_ball():
    points, faces = shapes.ball(96)
    write_obj("painted.obj", [(np.hstack([points, known.srgb_steps(known.paint(points)) / 255]), faces)])


def write_drum():
    points, faces = shapes.drum()
    normals = [known.drum_normals(points, on_cap) for on_cap in (False, True)]
    write("drum.obj", rows("v ", points) + rows("vn ", np.vstack(normals)) +
          ["f " + " ".join(f"{i + 1}//{i + 1 + len(points) * (len(face) > 4)}" for i in face) for face in faces])


def write_ply(name, fields, vertices, faces):
    write(name, ["ply", "format ascii 1.0", f"element vertex {len(vertices)}",
                 *(f"property float {field}" for field in fields.split()), f"element face {len(faces)}",
                 "property list uchar int vertex_indices", "end_header", *rows("", vertices),
                 *rows("", ([len(face), *face] for face in faces))])


def write_seams():
    """Every face is a UV island with vertices of its own."""
    points, faces = shapes.cone()
    corners = points[np.concatenate(faces)]
    uvs = np.linspace((0, 1), (1, 0), len(corners))
    islands = np.split(np.arange(len(corners)), np.cumsum([len(face) for face in faces])[:-1])
    write_ply("seams.ply", "x y z s t", np.hstack([corners, uvs]), islands)


def write_textured_ball(name, painted):
    points, faces = shapes.ball(48)
    attributes = {"POSITION": points, "NORMAL": points, "TEXCOORD_0": 0.5 + points[:, :2] * [0.5, -0.5]}
    if painted:
        attributes["COLOR_0"] = known.paint(points)
    arrays = [array.astype("<f4") for array in attributes.values()] + [shapes.triangles(faces).astype("<u4").ravel()]
    data, views, accessors = b"", [], []
    for array in arrays:
        indices = array.ndim == 1
        accessors.append({"bufferView": len(views), "count": len(array), "componentType": 5125 if indices else 5126,
                          "type": "SCALAR" if indices else f"VEC{array.shape[1]}"})
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": array.nbytes,
                      "target": 34963 if indices else 34962})
        data += array.tobytes()
    accessors[0].update(min=arrays[0].min(0).tolist(), max=arrays[0].max(0).tolist())
    (FOLDER / f"{name}.bin").write_bytes(data)
    primitive = {"attributes": {key: i for i, key in enumerate(attributes)}, "indices": len(attributes), "material": 0}
    surface = {"baseColorTexture": {"index": 0}, "baseColorFactor": [*known.FACTOR, 1], "metallicFactor": 0}
    write(f"{name}.gltf", [json.dumps({
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"name": "ball", "mesh": 0}],
        "meshes": [{"primitives": [primitive]}], "materials": [{"name": "quarters", "pbrMetallicRoughness": surface}],
        "textures": [{"source": 0}], "images": [{"uri": "quarters.png"}], "accessors": accessors, "bufferViews": views,
        "buffers": [{"uri": f"{name}.bin", "byteLength": len(data)}]})])


write_painted_ball()
write_drum()
write_seams()
points, faces = shapes.ball(24)
write_ply("normals.ply", "x y z nx ny nz", np.hstack([points, known.ball_normals(points)]), faces)
write_obj("low.obj", [shapes.ball(32)])
write_obj("bumps.obj", [shapes.bumps()])
for name in ("cone", "pair"):
    write_obj(f"{name}.obj", shapes.printed()[name])
points, faces = shapes.cone()
write_obj("open.obj", [(points, faces[:-1])])
Image.fromarray(known.TEXELS.repeat(64, 0).repeat(64, 1)).save(FOLDER / "quarters.png")
write_textured_ball("textured", painted=False)
write_textured_ball("tinted", painted=True)
