#!/usr/bin/env bats
load helpers

# toy FILE COLOR: a Shadertoy shader in which `uv` runs from 0 to 1.
toy() {
    echo "void mainImage(out vec4 c, in vec2 p) { vec2 uv = p / iResolution.xy; c = $2; }" >"$1"
}

setup() {
    enter_scratch_folder
}

@test "a case is blind if it holds NaN, or is flat though it reads inputs" {
    toy ramp.glsl 'vec4(uv, 0, 1)'
    toy constant.glsl 'vec4(1, 0, 0, 1)'
    toy clock.glsl 'vec4(iTime / 4.0)'
    toy infinite.glsl 'vec4(uv.x, 1.0 / floor(uv.y), 0, 1)'
    toy flat.glsl 'vec4(step(2.0, uv.x))'
    toy nan.glsl 'vec4(sqrt(uv - 0.1), 0, 1)'
    echo 'void main() { gl_FragColor = vec4(gl_FragCoord.xyz / 99.0, 0); }' >clear.frag
    echo 'void main() { gl_FragColor = vec4(1, 1, 1, 0); }' >empty.frag
    vitrine test . --update --json >out
    assert_equal "$(jq -r '.blind, (.cases[] | select(.blind) | .name)' out | xargs)" \
        "4 clear.frag empty.frag flat.glsl nan.glsl"
    run -0 vitrine test . -j 1
    assert_output_has "blind: every pixel is #000000, though it reads the pixel's position"
    assert_equal "${lines[-2]}" "4 blind, 2 warnings"
    run -1 vitrine test . --strict
    assert_equal "${lines[-1]}" "4 passed, 4 failed"
}

@test "a probe says that a flat colour is meant" {
    toy flat.glsl 'vec4(step(2.0, uv.x))'
    echo '{"show": "flat.glsl", "test": {"probes": [{"at": [0, 0], "color": "#000000"}]}}' >a.json
    vitrine test . --strict
}

@test "every report has the blind cases, the warnings and the untested shaders" {
    toy nan.glsl 'vec4(sqrt(-uv), 0, 1)'
    echo 'float one() { return 1.0; }' >library.glsl
    run -0 --separate-stderr vitrine test . --update --report . --junit junit.xml
    echo "$output" >summary
    vitrine test . --json >results
    for report in summary results junit.xml index.html; do
        run cat "$report"
        assert_output_has "holds NaN"
        assert_output_has "pixels are NaN or infinite"
        assert_output_has library.glsl
    done
}

@test "--strict fails for an untested shader, and not for a part of a case" {
    echo 'float one() { return 1.0; }' >library.glsl
    toy a.glsl 'vec4(uv, 0, 1)'
    vitrine test . --update
    run -1 vitrine test . --strict --junit junit.xml
    assert_output_has "untested library.glsl"
    grep -q 'tests="2" failures="1"' junit.xml
    vitrine test . --strict --filter a.glsl
    sed -i '1i #include "library.glsl"' a.glsl
    vitrine test . --strict
}

@test "the export of an account is a case for each shader" {
    local pass='"renderpass": [{"type": "image", "code": "void mainImage(out vec4 c, vec2 p) { c.r = RED; }"}]'
    echo "{\"shaders\": [{\"info\": {\"id\": \"a\"}, ${pass/RED/0.2}},
        {\"info\": {\"id\": \"../b\", \"name\": \"Two\"}, ${pass/RED/0.4}}]}" >all.json
    vitrine test . --update --set test.times=0
    assert_files golden 'all.json#a_0s.png' 'all.json#no-2_0s.png'
    vitrine render all.json --set id=Two --size 4 -o two.png
    assert_equal "$(reds golden/*) $(reds two.png)" "51 102 102"
    assert_refused "it holds a, no-2" check all.json --set id=c
}
