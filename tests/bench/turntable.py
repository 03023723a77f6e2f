"""A turntable in Blender at 1280x720: in Workbench with 5 samples, or in EEVEE with 4.

usage: blender -b --factory-startup -P turntable.py -- WORKBENCH|EEVEE MODEL FRAMES FOLDER
"""
import math
import sys

import bpy
import numpy

engine, path, frames, folder = sys.argv[sys.argv.index("--") + 1:]
scene = bpy.context.scene
bpy.data.objects.remove(bpy.data.objects["Cube"])
if path.endswith(".obj"):
    bpy.ops.wm.obj_import(filepath=path)
else:
    numpy.bool = bool  # Blender 3.4's importer is older than Debian's NumPy
    bpy.ops.import_scene.gltf(filepath=path)
    scene.display.shading.color_type = "TEXTURE"
model = bpy.context.selected_objects[0]
model.rotation_mode = "XYZ"
model.scale = [3.5 / max(model.dimensions)] * 3
bpy.ops.object.shade_smooth()

scene.render.engine = "BLENDER_" + engine
scene.display.render_aa = "5"
scene.eevee.taa_render_samples = 4
scene.render.resolution_x, scene.render.resolution_y = 1280, 720
scene.frame_start, scene.frame_end = 1, int(frames)
for frame in range(int(frames)):
    model.rotation_euler.z = math.tau * frame / int(frames)
    model.keyframe_insert("rotation_euler", frame=frame + 1)
scene.render.filepath = folder + "/"
bpy.ops.render.render(animation=True)
