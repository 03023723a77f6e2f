#!/usr/bin/env bats
load helpers

# expect ITEMS [KEYS]: writes a.json, which tests lib.glsl.
expect() {
    echo "{\"test\": {\"include\": \"lib.glsl\", ${2:+$2,} \"expect\": [$1]}}" >a.json
}

setup() {
    enter_scratch_folder
    echo 'uniform float pi = 3.0; float disc_area(float r) { return pi * r * r; }' >lib.glsl
}

@test "expectations take every type in full precision, and need no golden" {
    expect '{"call": "disc_area(2.0)", "equals": 12.566, "within": 0.001},
        {"call": "vec3(-1e20, 0.1, 1.0000001)", "equals": [-1e20, 0.1, 1.0000001], "within": 0},
        {"call": "mat2x3(1, 2, 3, 4, 5, 6)", "equals": [[1, 2, 3], [4, 5, 6]]},
        {"call": "ivec2(-16777217, 1)", "equals": [-16777217, 1]},
        {"call": "bvec2(pi > 3.0, false)", "equals": [true, false]}' '"uniforms": {"pi": 3.14159}'
    vitrine test . --strict --update
    [ ! -e golden ]
}

@test "a failure shows both values, and --update does not mend it" {
    expect '{"call": "disc_area(2.0)", "equals": 12.566, "within": 0.001},
        {"call": "4294967295u", "equals": 4294967294}, {"call": "vec2(1)", "equals": 1},
        {"call": "sqrt(-pi)", "equals": 0, "within": 1e30}, {"call": "true", "equals": true}'
    run -1 vitrine test . --update --json
    assert_output_has "disc_area(2.0) is 12, not 12.566"
    assert_equal "$(jq -r '.cases[0].expectations[] | .status, .actual' <<<"$output" | xargs)" \
        "failed 12 failed 4294967295 failed [1, 1] failed NaN passed true"
}

@test "a call that does not compile is named" {
    expect '{"call": "1", "equals": 1}, {"call": "disk_area(1.0)", "equals": 1}'
    assert_refused "test.expect:2: error" test a.json
}

@test "a probe points to expect where it cannot check a number" {
    echo 'void main() { gl_FragColor = vec4(0.5, 0.25, 0, 1); }' >a.frag
    echo '{"show": "a.frag", "test": {"times": 0, "probes": [{"at": [0, 0], "color": [0.5, 0.25, 0]}]}}' >a.json
    run -1 vitrine test a.json
    assert_output_has 'encoded as sRGB'
    assert_refused '"expect"' test a.json --set 'test.probes.0.color=[12.566,0,0]'
}
