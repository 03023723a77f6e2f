#!/usr/bin/env bats
load helpers

setup() {
    enter_scratch_folder
}

toy() {
    printf 'void mainImage(out vec4 c, in vec2 p) { %s }\n' "$1"
}

# Prints a PNG's first pixel as RRGGBB.
first_pixel() {
    ffmpeg -v error -i "$1" -f rawvideo -pix_fmt rgb24 - | od -An -N3 -tx1 | tr -d ' '
}

@test "info names the driver and the devices" {
    run vitrine info
    assert_status 0
    assert_output_has "llvmpipe (LLVM"
    assert_output_has "devices       llvmpipe"
    assert_refused "unknown device" info --device voodoo
    run vitrine info --device gpu15
    assert_status 3
}

@test "llvmpipe draws whatever the environment prefers, and without a home" {
    toy 'c = vec4(0.2);' >a.glsl
    run env -u XDG_CACHE_HOME -u MESA_SHADER_CACHE_DIR GALLIUM_DRIVER=softpipe HOME=/proc/none \
        "$VITRINE" render a.glsl --size 2 -o a.png --quiet
    assert_status 0
    assert_equal "$output" ""
    assert_equal "$(first_pixel a.png)" 333333
}

@test "no EGL driver is status 3, with the cure" {
    for missing in __EGL_VENDOR_LIBRARY_FILENAMES LIBGL_DRIVERS_PATH; do
        run env "$missing=$PWD/none" "$VITRINE" info
        # Mesa 24.2 and later have no separate drivers to lose.
        [[ $missing == LIBGL* && $status == 0 ]] && continue
        assert_status 3
        assert_output_has "libgl1-mesa-dri"
    done
    : >libEGL.so.1
    run env LD_LIBRARY_PATH="$PWD" "$VITRINE" info
    assert_status 3
    assert_output_has "cannot load libEGL.so.1"
}

@test "-I, -D, --mouse and --channel reach the shader" {
    mkdir lib
    printf '\xff\xfe' >lib/sum.glsl
    printf '// Größe\r\nfloat sum() { return A + B + iMouse.w; }' | iconv -f UTF-8 -t UTF-16LE >>lib/sum.glsl
    { echo '#include "sum.glsl"' && toy 'c = vec4(sum(), iMouse.x, 0, 0) / 255.0 + texture(iChannel1, p);'; } >a.glsl
    toy 'c.b = 0.2;' >'b,c.glsl'
    vitrine render a.glsl -I . -I lib -D A=2.0 -DB --mouse 16,0,0,4 --channel '1=b,c.glsl,nearest,noflip' --size 2 -o a.png
    assert_equal "$(first_pixel a.png)" 071033
    assert_refused "name its folder with -I" render a.glsl
    assert_refused "expected NAME or NAME=VALUE" render a.glsl -D 1x
    assert_refused "expected X,Y" render a.glsl --mouse 1,2,3
    echo '{}' >scene.json
    assert_refused "--channel is for an input that is a shader" render scene.json --channel 0=pores
    assert_refused "expected N=SOURCE" render a.glsl --channel wood.png
}

@test "a compile error exits 2 and leaves no picture" {
    { echo && toy 'c = nothing;'; } >a.glsl
    assert_refused "a.glsl:2: error: \`nothing' undeclared" render a.glsl --size 2
    [ ! -e out/a.png ]
}

@test "any range of a feedback shader equals the full run" {
    mkdir toy
    toy 'c = 0.9 * texture(iChannel0, p.yx / iResolution.xy) + 0.1 * sin(p.xyxy * iTime * 9.0);' >'toy/Buffer A.glsl'
    toy 'c = abs(texture(iChannel0, p / iResolution.xy));' >toy/Image.glsl
    vitrine render toy --channel 0=buffer_a --size 8 --frames 9 -j 1 -o all/
    vitrine render toy --channel 0=buffer_a --size 8 --frames 9 -j 2 --range 5-8:3 -o part/
    cmp all/toy_0008.png part/toy_0008.png
    cmp all/toy_0005.png part/toy_0005.png
    run ! vitrine compare --exact all/toy_0007.png all/toy_0008.png
}

@test "--timeout stops a shader that would run for hours" {
    toy 'for (int i = 0; i < 60000 + iFrame; i++) c = sin(c + p.xyxy);' >slow.glsl
    run vitrine render slow.glsl --size 4096 --timeout 1
    [ "$status" -ge 2 ]
    assert_output_has "--timeout"
}

@test "the manual's shaders draw without a warning" {
    awk '/^```/ { file = "" } /^\/\/ [a-z]+\.glsl$/ { file = $2 } file { print >file }' "$ROOT/man/vitrine-shaders.7.md"
    echo '{"environment": "uniform", "effects": [{"type": "shader", "file": "fog.glsl"}],
           "objects": [{"shape": "box", "detail": 4, "deform": [{"type": "shader", "file": "twist.glsl"}],
                        "material": {"type": "unlit", "texture": {"type": "shader", "file": "motif.glsl", "size": 16}, "shader": "rust.glsl"}}]}' >all.json
    run vitrine render all.json --size 16 --quiet
    assert_status 0
    assert_equal "$output" ""
}

@test "packed and row_major are free names, as in WebGL 2" {
    toy 'float packed = 0.2, row_major = 0.4; c = vec4(packed, row_major, 0, 1);' >a.glsl
    vitrine render a.glsl --size 2 -o a.png
    assert_equal "$(first_pixel a.png)" 336600
}

@test "check says that it has not compiled a shader" {
    toy 'c = nothing;' >a.glsl
    run -0 vitrine check a.glsl
    assert_output_has "not compiled"
    run -0 vitrine check checker
    assert_output_lacks compiled
}

@test "a missing -I folder and a fraction for an integer are refused" {
    { echo 'uniform int n;' && toy 'c.r = float(n);'; } >a.glsl
    assert_refused "-I absent: there is no such folder" check a.glsl -I absent
    assert_refused "give a whole number, not 1.5" check a.glsl --set uniforms.n=1.5
    vitrine check a.glsl --set 'uniforms.n={"center": 1.5, "amplitude": 1}'
}

@test "an Image.glsl that is named without its other passes gets a warning" {
    mkdir toy
    toy '' >toy/Image.glsl
    run -0 vitrine check toy/Image.glsl
    assert_output_lacks warning
    touch toy/Common.glsl
    run -0 vitrine check toy/Image.glsl
    assert_output_has "name their folder"
}
