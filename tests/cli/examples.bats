#!/usr/bin/env bats
# The effect and the material that vitrine-internals(7) adds, in a build that has them.

load helpers

setup() {
    enter_scratch_folder
    EXAMPLE=${VITRINE%/*}/examples/vitrine
}

# shade MATERIAL KEYS: prints the colour of a plane that fills the picture, seen from above.
shade() {
    "$EXAMPLE" render - --size 8 --strict -o out.png <<<"{\"tonemap\": \"none\", $2,
        \"camera\": {\"position\": [0, 50, 0], \"target\": [0, 0, 0], \"fov\": 1},
        \"objects\": [{\"shape\": \"plane\", \"material\": $1}]}"
    pixels out.png
}

@test "the manual's material takes light from all around and from lamps" {
    local velvet='{"type": "velvet", "color": [0.5, 0, 0], "sheen": [0, 0, 0.5]'
    assert_equal "$(shade "$velvet}" '"environment": "none", "ambient": [1, 1, 1]')" "186 0 33 255"
    # Straight under a lamp the fibres show no sheen. At 60° the lobe's formula gives 0.5 × 0.0197.
    local lamp='"environment": "none", "lights": [{"type": "directional", "direction"'
    assert_equal "$(shade "$velvet}" "$lamp: [0, -1, 0]}]")" "186 0 0 255"
    assert_equal "$(shade "$velvet}" "$lamp: [1.7321, -1, 0]}]")" "136 0 25 255"
}

@test "the manual's material has alpha, and the manual's effect works" {
    local dark='"environment": "none", "background": [0, 1, 0], "lights": [{"type": "point", "intensity": 0}]'
    assert_equal "$(shade '{"type": "velvet", "alpha": 0.5}' "$dark")" "0 188 0 255"
    assert_equal "$(shade '{"type": "unlit", "color": [0.5, 0.5, 0.5]}' '"effects": ["sepia"]')" \
        "203 185 160 255"
}

@test "a material whose base is not its first member does not compile" {
    sed 's/MaterialBase base;/float first; &/' "${EXAMPLE%/*}/src/materials/velvet.c" >velvet.c
    # shellcheck disable=SC2046
    run ! cc -fsyntax-only -I"$ROOT/src" -I"$ROOT/shaders" $(pkg-config --cflags cglm) velvet.c
    assert_output_has "must be the first member of Velvet"
}
