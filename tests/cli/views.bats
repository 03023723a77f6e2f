#!/usr/bin/env bats
# Standard views, skyboxes, and names made from an input's folder.
load helpers

setup() {
    enter_scratch_folder
    echo '{"environment": "none", "objects": [{"shape": "box"}]}' >box.json
}

@test "each view gets a file, or a cell of a sheet" {
    vitrine render box.json --size 8 --view top,iso --pass normal
    assert_files out box_view={iso,top}.png
    vitrine render box.json --size 8 --set camera.view=top --pass normal -o top.png
    vitrine compare top.png out/box_view=top.png
    vitrine render box.json --size 8 --view front,left,top --sheet 3x1 --pass normal -o sheet.png
    assert_equal "$(png_size sheet.png)" 24x8
    assert_equal "$(jq -r '[.frames[].sweep] | join(" ")' sheet.json)" "view=front view=left view=top"
    assert_refused "--view" render box.json --view front,side
}

@test "a skybox has a size of its own shape" {
    echo '{"environment": "none", "samples": 1, "camera": {"projection": "panorama"}}' >sky.json
    vitrine render sky.json -o sky.png
    assert_equal "$(png_size sky.png)" 2048x1024
    assert_refused "six squares" render sky.json --set camera.projection=cube --size 64
    assert_refused "edges cannot be drawn" render sky.json --set effects=edges
}

@test "{dir} tells inputs of one name apart" {
    mkdir a b
    write_ramp a/ramp.glsl
    write_ramp b/ramp.glsl
    assert_refused "add {dir} to -o" render ./*/ramp.glsl --size 8
    vitrine render ./*/ramp.glsl --size 8 -o 'out/{dir}.png'
    (cd a && vitrine render ramp.glsl ../b//ramp.glsl --size 8 -o '../out/{dir}_{name}.png')
    assert_files out a.png a_ramp.png b.png b_ramp.png
}
