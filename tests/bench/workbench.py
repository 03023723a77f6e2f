"""A turntable in Blender's Workbench engine, at 1280x720 with 5 samples.

usage: blender -b --factory-startup -P workbench.py -- MODEL.obj FRAMES FOLDER
"""
import math
import sys

import bpy

path, frames, folder = sys.argv[sys.argv.index("--") + 1:]
scene = bpy.context.scene
bpy.data.objects.remove(bpy.data.objects["Cube"])
bpy.ops.wm.obj_import(filepath=path)
model = bpy.context.selected_objects[0]
model.scale = [3.5 / max(model.dimensions)] * 3
bpy.ops.object.shade_smooth()

scene.render.engine = "BLENDER_WORKBENCH"
scene.display.render_aa = "5"
scene.render.resolution_x, scene.render.resolution_y = 1280, 720
scene.frame_start, scene.frame_end = 1, int(frames)
for frame in range(int(frames)):
    model.rotation_euler.z = math.tau * frame / int(frames)
    model.keyframe_insert("rotation_euler", frame=frame + 1)
scene.render.filepath = folder + "/"
bpy.ops.render.render(animation=True)
