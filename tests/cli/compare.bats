#!/usr/bin/env bats
load helpers

setup() {
    enter_scratch_folder
    cp "$ROOT"/tests/cases/flip/*.png "$ROOT"/tests/cases/images/* .
}

@test "equal pictures pass in any PNG type" {
    for other in palette.png deep.png; do
        run vitrine compare interlaced.png "$other" --exact --json
        assert_status 0
        assert_equal "$(jq -c '[.status, .max_difference, .psnr, .flip]' <<<"$output")" '["passed",0,null,0]'
    done
}

@test "a difference exits 1 with its figures and a heat map" {
    run vitrine compare reference.png spot.png --diff maps/heat.png
    assert_status 1
    for figure in "227 of 255" "144 of 57600" "8x8 at 100,64" "32.03 dB" "0.004196"; do
        assert_output_has "$figure"
    done
    assert_equal "$(png_size maps/heat.png)" 320x180
    pngcheck -q maps/heat.png
}

@test "the gate's options reach it" {
    vitrine compare reference.png spot.png --tolerance 227
    vitrine compare reference.png spot.png --strays 144 --cluster 64 --flip 0.005
    run -1 vitrine compare reference.png spot.png --strays 144 --cluster 64 --flip 0.004
    assert_output_has "--flip allows 0.004"
    assert_refused "--exact" compare reference.png spot.png --exact --tolerance 3
}

@test "another size is a difference, not bad input" {
    run vitrine compare reference.png deep.png
    assert_status 1
    assert_output_has "16x8, not 320x180"
}

@test "folders are matched by name, and a file on one side only fails" {
    mkdir -p a/in b/in
    for name in a/same b/same a/in/changed a/left b/right; do cp reference.png "$name.png"; done
    cp spot.png b/in/changed.png
    run vitrine compare a b/ --diff maps --json
    assert_status 1
    assert_equal "$(jq -r '.cases[] | .name, .status' <<<"$output" | xargs)" \
        "in/changed.png failed left.png missing right.png missing same.png passed"
    assert_files maps in/changed.png
    vitrine compare a a
}

@test "bad input exits 2 and names the file" {
    head -c 999 spot.png >cut.png
    mkdir empty
    assert_refused cut.png compare reference.png cut.png
    assert_refused absent.png compare absent.png spot.png
    assert_refused "two folders" compare empty spot.png
    assert_refused "holds a PNG" compare empty empty
    assert_refused overwrite compare reference.png spot.png --diff ./spot.png
}

@test "every frame of an animated PNG counts" {
    write_ramp ramp.glsl
    sed 's/iTime/iFrame == 2 ? 1.0 : iTime/' ramp.glsl >flash.glsl
    vitrine render ramp.glsl flash.glsl --size 8 --frames 4 -o '{name}/a.apng'
    vitrine render ramp.glsl --size 8 --frames 3 -o short.apng
    vitrine compare ramp ramp --exact
    run -1 vitrine compare ramp flash
    assert_output_has "frame 2 is the first that fails"
    run -1 vitrine compare ramp/a.apng short.apng
    assert_output_has "the number of frames is 3, not 4"
    head -c -40 short.apng >cut.apng
    assert_refused cut.apng compare short.apng cut.apng
    cat reference.png spot.png | ffmpeg -v error -f png_pipe -i - patched.apng
    assert_refused "not a whole picture" compare patched.apng patched.apng
}
