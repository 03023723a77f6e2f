#!/usr/bin/env bats
load helpers

# shader FILE DECLARATIONS COLOR
shader() {
    mkdir -p "$(dirname "$1")"
    printf '%s\nvoid main() { gl_FragColor = vec4(%s, 1); }\n' "$2" "$3" >"$1"
}

# drawn INPUT [OPTION...]: prints the top left pixel.
drawn() {
    vitrine render "$@" --strict -q -o drawn.png
    pixels drawn.png
}

setup() {
    enter_scratch_folder
    mkdir .git
}

@test "the nearest default holds, where a shader declares it" {
    mkdir lib
    echo '#define ONE 1.0' >lib/one.glsl
    echo 'void mainImage(out vec4 c, vec2 p) { c = vec4(0.8); }' >lib/photo.glsl
    echo '{"uniforms": {"red": 0.2, "green": 1, "other": 1}, "defines": {"GAIN": 0.5}, "size": 4,
        "channels": {"photo": "lib/photo.glsl", "1": "buffer_a"}, "include": "lib"}' >.vitrine.json
    shader deep/a.frag $'#include <one.glsl>\nuniform float red, green; uniform sampler2D photo;' \
        'red, green * ONE, GAIN * texture(photo, vec2(0)).r'
    echo '{"uniforms": {"green": 0.4}}' >deep/.vitrine.json
    assert_equal "$(drawn deep/a.frag)" "51 102 102 255"
    assert_equal "$(png_size drawn.png)" 4x4
    echo '{"show": {"type": "shader", "file": "deep/a.frag", "defines": {"GAIN": 1}}}' >a.json
    assert_equal "$(drawn a.json --set show.uniforms.red=0)" "0 255 204 255"
    shader b.frag 'uniform vec2 red;' 'vec3(0)'
    run -0 vitrine check b.frag
    assert_output_has "it declares red as vec2"
    assert_output_lacks photo
}

@test "defaults reach every stage of a whole program, and its blocks and mesh" {
    mkdir lib
    echo '#define ONE 1.0' >lib/one.glsl
    echo 'void mainImage(out vec4 c, vec2 p) { c = vec4(0.8); }' >lib/photo.glsl
    printf '%s\n' '#version 330' '#include <one.glsl>' 'uniform Look { float red; } look; in vec3 p; out vec2 tint;' \
        'void main() { tint = vec2(look.red, GAIN * ONE); gl_Position = vec4(p, 1); }' >a.vert
    printf '%s\n' '#version 330' 'uniform sampler2D photo; in vec2 tint; out vec4 c;' \
        'void main() { c = vec4(tint, texture(photo, vec2(0)).r, 1); }' >a.frag
    echo '{"uniforms": {"look.red": 0.2, "other": 1}, "defines": {"GAIN": 0.4}, "size": 8, "times": [1],
        "channels": {"photo": "lib/photo.glsl", "0": "noise", "sky": "noise"}, "include": "lib"}' >.vitrine.json
    assert_equal "$(drawn a.vert)" "51 102 204 255"
    vitrine test a.vert --update
    assert_equal "$(pixels golden/a.frag_1s.png)" "51 102 204 255"
    mkdir ball
    mv a.vert a.frag ball
    echo '{"mesh": "sphere"}' >ball/.vitrine.json
    assert_equal "$(drawn ball/a.vert)" "0 0 0 0"
    sed -i 's/float red/vec2 red/; s/look.red/look.red.x/' ball/a.vert
    run -0 vitrine check ball/a.vert
    assert_output_has "it declares look.red as vec2"
}

@test "a default that does not suit a sampler is left out" {
    printf '%s\n' '#version 330' 'uniform sampler3D photo; in vec3 p; void main() { gl_Position = texture(photo, p); }' >a.vert
    echo '{"channels": {"photo": "noise"}}' >.vitrine.json
    shader b.frag 'uniform sampler3D photo;' 'texture(photo, gl_FragCoord.xyz / 99.0).rgb'
    vitrine test . --update --set test.times=0 --json >report
    assert_equal "$(grep -c "photo = a test card" report)" 2
}

@test "a folder sets the size, the times and the gate, and skips files" {
    shader a.frag '' 'gl_FragCoord.xyz / 32.0'
    shader old/b.frag '' oops
    shader deep/c.wip.frag '' oops
    echo '{"size": [8, 4], "times": [1], "tolerance": 40, "skip": ["old/", "*.wip.*"]}' >.vitrine.json
    run -0 vitrine test . --update --strict
    assert_output_has "old/b.frag: .vitrine.json skips it"
    assert_files golden a.frag_1s.png
    assert_equal "$(png_size golden/a.frag_1s.png)" 8x4
    sed -i 's/32/30/' a.frag
    vitrine test .
    run -1 vitrine test . --tolerance 1
}

@test "a fault in the defaults names their file" {
    shader a.frag '' 'vec3(0)'
    echo '{"uniform": {}}' >.vitrine.json
    assert_refused '.vitrine.json: uniform: unknown key; did you mean "uniforms"?' check a.frag
    echo '{"tolerance": -1}' >.vitrine.json
    assert_refused '.vitrine.json: test.tolerance' check a.frag
}
