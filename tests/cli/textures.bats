#!/usr/bin/env bats
# Graphs and the library from the command line: their maps, packing, and their place in a scene.
load helpers

setup() {
    enter_scratch_folder
    cat >flat.json <<'JSON'
{"size": [4, 4], "show": {"type": "maps", "color": "#ff8000", "alpha": 0.4, "height": 0.8,
                          "roughness": 0.2, "metallic": 1, "ao": 0.6, "emission": "#204060"}}
JSON
}

# wall MATERIAL ARGUMENT...: renders a wall that fills the picture to wall.png.
wall() {
    vitrine render - -o wall.png "${@:2}" <<JSON
{"size": [4, 4], "tonemap": "none", "background": "#000", "environment": "none", "lights": [],
 "camera": {"position": [0, 0, 4], "target": [0, 0, 0], "fov": 10},
 "objects": [{"shape": {"type": "plane", "size": [2, 2]}, "rotation": [90, 0, 0], "material": $1}]}
JSON
}

@test "every map is written, even more than one target holds" {
    vitrine bake flat.json -o '{map}.png' --pack metallic,ao,0,1-roughness \
        --maps color,normal,height,roughness,ao,metallic,emission,alpha,orm,motion
    assert_equal "$(pixels color.png)" "255 128 0 102"
    assert_equal "$(pixels emission.png)" "32 64 96 255"
    assert_equal "$(pixels orm.png)" "153 51 255 255"
    assert_equal "$(pixels packed.png)" "255 153 0 204"
    assert_equal "$(reds alpha.png metallic.png)" "102 255"
}

@test "--pack takes channels by name, and refuses what it cannot pack" {
    vitrine bake flat.json --pack b=color.g,r=1 -o maps/
    assert_files maps flat_packed.png
    assert_equal "$(pixels maps/flat_packed.png)" "255 0 128 255"
    assert_refused '"rough" is not a map' bake flat.json --pack rough
    assert_refused "normal has several channels" bake flat.json --pack normal
    assert_refused "no free channel" bake flat.json --pack ao,r=ao
    assert_refused "no uv map" bake flat.json --pack uv.r
    assert_refused "add --pack" bake flat.json --maps packed
}

@test "the motion map holds four times the step to the next frame" {
    echo '{"size": [8, 8], "fps": 20, "show": {"type": "advect", "source": "noise",
           "scroll": [1, -2], "period": 2}}' >scroll.json
    vitrine bake scroll.json --maps motion -o motion.png
    read -r red green _ < <(pixels motion.png)
    ((red >= 151 && red <= 155 && green >= 74 && green <= 79)) || fail "$red $green"
}

@test "a channel reads any map, and a shader writes them all" {
    echo 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / iResolution.xy); }' >pass.glsl
    vitrine bake pass.glsl --size 32 --maps height -o read.png \
        --set 'channels.0={"source": "bricks.height", "size": 32}'
    vitrine check --strict pass.glsl --channel 0=bricks.height
    vitrine bake bricks --size 32 --maps height -o own.png
    vitrine compare read.png own.png

    echo 'void mainImage(out vec4 c, vec2 p) { c = vec4(1); vitrine_roughness = 0.2;
          vitrine_metallic = 1.0; vitrine_ao = 0.6; vitrine_emission = vec3(0, 1, 0);
          vitrine_height = 0.4; vitrine_normal = vec3(0.6, 0, 0.8); }' >all.glsl
    vitrine bake all.glsl --size 4 --maps emission --pack orm.r,roughness,height,normal.r -o '{map}.png'
    assert_equal "$(pixels emission.png)" "0 255 0 255"
    assert_equal "$(pixels packed.png)" "153 51 102 204"
}

@test "a material takes a texture's emission, and an alpha_map" {
    wall '{"texture": {"type": "maps", "color": 0, "emission": "#204060"}}'
    assert_equal "$(pixels wall.png)" "32 64 96 255"
    wall '{"type": "unlit", "color": "#fff", "alpha_map": {"type": "solid", "color": 0.2}}'
    assert_equal "$(reds wall.png)" 124
}

@test "a material takes a texture's metallic map" {
    wall '{"color": "#c80", "metallic": 1}' --set environment=studio && mv wall.png metal.png
    wall '{"color": "#c80", "texture": {"type": "maps", "metallic": 1}}' --set environment=studio
    assert_equal "$(pixels wall.png)" "$(pixels metal.png)"
}

@test "a user's surface() can still look a texture up and construct a Texel" {
    echo 'void surface(inout Surface s, Hit hit) {
              Texel t = material_texture(Lookup(hit.uv, vec2(0), vec2(0), false));
              s.color = Texel(t.color.grba, 0.0, t.normal, 1.0, 1.0, t.local, t.cell).color.rgb; }' >swap.glsl
    wall '{"type": "unlit", "shader": "swap.glsl", "texture": {"type": "solid", "color": "#f00"}}'
    assert_equal "$(pixels wall.png)" "0 255 0 255"
}

@test "a library texture bakes under its own name, and takes --set" {
    vitrine bake lava --maps color,normal,orm,emission --size 8 --frames 32 --loop --sheet 8x4 -o maps/
    assert_files maps lava_{color,emission,normal,orm}_sheet.{json,png}
    assert_equal "$(png_size maps/lava_orm_sheet.png)" 64x32
    vitrine check --strict lava --set with.plates.source.tiles=9
    vitrine describe lava | cmp - "$ROOT/assets/textures/lava.json"
    for file in "$ROOT"/assets/textures/*.json; do
        vitrine check --strict - <<<"{\"show\": $(cat "$file")}"
    done
}

@test "--set turns one library texture into another" {
    echo '{"size": 8, "show": {"type": "lava", "repeat": 2}}' >show.json
    vitrine render show.json --set show.type=marble -o set.png
    sed s/lava/marble/ show.json | vitrine render - -o written.png
    assert_equal "$(pixels set.png)" "$(pixels written.png)"
}

@test "a fourth packed channel is refused where the format has none" {
    assert_refused "has no fourth channel" bake rust --pack metallic,ao,0,1-roughness -o packed.jpg
}
