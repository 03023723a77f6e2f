"""Writes model.gltf: a lumpy ball of 16,384 triangles with the five maps that lie beside it.

usage: python3 textured.py
"""
import json
import math
import struct

AROUND, DOWN = 128, 64


def point(u, v):
    turn, tilt = math.tau * u, math.pi * v
    radius = 1 + 0.08 * math.sin(5 * turn) * math.sin(4 * tilt) * math.sin(tilt)
    return [radius * math.sin(tilt) * math.sin(turn), radius * math.cos(tilt),
            radius * math.sin(tilt) * math.cos(turn)]


def normal(u, v):
    v = min(max(v, 1e-3), 1 - 1e-3)
    here = point(u, v)
    a, b = ([there - own for there, own in zip(point(*step), here)] for step in ((u, v + 1e-4), (u + 1e-4, v)))
    cross = [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]
    return [each / math.hypot(*cross) for each in cross]


uvs = [(x / AROUND, y / DOWN) for y in range(DOWN + 1) for x in range(AROUND + 1)]
positions = [point(*uv) for uv in uvs]
corners = [[y * (AROUND + 1) + x + step] for y in range(DOWN) for x in range(AROUND)
           for step in (0, AROUND + 1, 1, 1, AROUND + 1, AROUND + 2)]

data, views, accessors = b"", [], []
for rows, kind in ((positions, "VEC3"), ([normal(*uv) for uv in uvs], "VEC3"), (uvs, "VEC2"), (corners, "SCALAR")):
    code, component = ("I", 5125) if kind == "SCALAR" else ("f", 5126)
    packed = b"".join(struct.pack(f"<{len(row)}{code}", *row) for row in rows)
    accessors.append({"bufferView": len(views), "componentType": component, "count": len(rows), "type": kind})
    views.append({"buffer": 0, "byteOffset": len(data), "byteLength": len(packed)})
    data += packed
accessors[0].update(min=list(map(min, zip(*positions))), max=list(map(max, zip(*positions))))

maps = ("color", "orm", "normal", "ao", "emission")
with open("model.bin", "wb") as file:
    file.write(data)
with open("model.gltf", "w") as file:
    json.dump({
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2},
                                    "indices": 3, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0},
                                                "metallicRoughnessTexture": {"index": 1}},
                       "normalTexture": {"index": 2}, "occlusionTexture": {"index": 3},
                       "emissiveTexture": {"index": 4}, "emissiveFactor": [1, 1, 1]}],
        "textures": [{"source": i} for i in range(len(maps))],
        "images": [{"uri": f"lava_{name}.jpg"} for name in maps],
        "buffers": [{"uri": "model.bin", "byteLength": len(data)}], "bufferViews": views, "accessors": accessors,
    }, file)
