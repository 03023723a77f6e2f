#!/usr/bin/env bats
# Machines with limits or other libraries, very large sweeps, and installing.
load helpers

setup() {
    enter_scratch_folder
    write_ramp ramp.glsl
}

@test "running out of address space is reported as that" {
    # The first is too little to load the driver, and the others to draw.
    for case in 150000:8 450000:8192 1200000:8192; do
        run bash -c 'ulimit -c 0 -v "$1"; "${@:2}"' - "${case%:*}" \
            "$VITRINE" render ramp.glsl --size "${case#*:}" -j 1 -o out/a.exr
        assert_status 3
        assert_output_has "ulimit -v"
        assert_output_lacks "install"
        assert_output_lacks "crashed"
    done
}

@test "a shader that never ends is named after a while, with --timeout as the cure" {
    # Where the driver limits loops, the size makes this take hours.
    echo 'void mainImage(out vec4 c, in vec2 p) { while (c.r > -2.0 - iTime) c = sin(c + p.xyxy); }' >endless.glsl
    "$VITRINE" render endless.glsl --size 2048 -j 1 2>log 3>&- &
    local deadline=$((SECONDS + 120))
    until grep -q -e --timeout log || ((SECONDS > deadline)); do sleep 0.5; done
    kill $!
    wait $! || true
    run cat log
    assert_output_has "still waiting after 10 s for frame 0 of endless.glsl"
    assert_output_has "--timeout SECONDS"
}

@test "an Assimp with other structures than the one built for is refused" {
    printf '%s\n' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'f 1 2 3' >part.obj
    local version refused=0
    for version in 2:5 4:3; do
        cc -shared -o other.so -x c - <<<"unsigned aiGetVersionMajor(void) { return 5; }
            unsigned aiGetVersionMinor(void) { return ${version%:*}; }
            unsigned aiGetVersionPatch(void) { return ${version#*:}; }"
        run env LD_PRELOAD="$PWD/other.so" "$VITRINE" check part.obj
        [ "$status" -ne 0 ] || continue
        assert_output_has "Assimp 5.${version/:/.}"
        refused=$((refused + 1))
    done
    assert_equal $refused 1
}

@test "make demo installs all that make install needs" {
    groups_of() {
        MAKEFLAGS='' make -C "$ROOT" -n BUILD="$PWD/build" "$1" | grep -oP "packages $2 \K[a-z ]+" |
            xargs -n 1 | sort -u
    }
    groups_of install check | grep -x manual
    assert_equal "$(comm -23 <(groups_of install check) <(groups_of demo install))" ""
}

@test "a shard of a large sweep draws its own values, as a small sweep does" {
    vitrine bake bricks --size 8 --sweep seed=1..100000:100000 --shard 6/50000 -o large/
    vitrine bake bricks --size 8 --sweep seed=7,50007 -o small/
    assert_files large bricks_seed={50007,7}_color.png
    diff -r large small
    run vitrine bake bricks --size 8 --sweep seed=1..100000:100000 --shard 6/50000 -o large/ --resume
    assert_output_has "Kept 2"
}

@test "a large sweep still refuses clashing names and bad values, and follows its clip lengths" {
    assert_refused "add {sweep}" bake bricks --sweep seed=1..999:999 --shard 0/999 -o a.png
    assert_refused "seed" bake bricks --size 8 --sweep seed=500..-499:1000 --shard 999/1000
    vitrine render ramp.glsl --size 8 --sweep seed=1..300:300 --sweep frames=1,2 --shard 899/900
    assert_files out ramp_seed=300_frames=2_0001.png
}

@test "an ICC profile converts a colour, but not data or a glTF texture" {
    cp "$ROOT/tests/cases/images/adobe.png" .
    echo '{"size": [16, 8], "samples": 1, "show": {"type": "image", "file": "adobe.png", "filter": "nearest"}}' >flat.json
    vitrine render flat.json -o flat.png
    [ "$(reds flat.png)" -gt 228 ]
    echo 'void mainImage(out vec4 c, in vec2 p) { c = texture(iChannel0, vec2(0.1, 0.9)); }' >data.glsl
    vitrine render data.glsl --channel 0=adobe.png --size 4 -o data.png
    assert_equal "$(reds data.png)" 200

    # One triangle in the picture's red quarter, as OBJ and as glTF.
    printf '%s\n' 'newmtl paint' 'Kd 1 1 1' 'map_Kd adobe.png' >part.mtl
    printf '%s\n' 'mtllib part.mtl' 'usemtl paint' 'v 0 0 0' 'v 1 0 0' 'v 0 1 0' 'vt 0.25 0.75' \
        'f 1/1 2/1 3/1' >part.obj
    /usr/bin/python3 -c 'import struct, sys
sys.stdout.buffer.write(struct.pack("<15f", 0, 0, 0, 1, 0, 0, 0, 1, 0, *[0.25] * 6))' >part.bin
    cat >part.gltf <<'JSON'
{"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
 "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
 "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
 "textures": [{"source": 0}], "images": [{"uri": "adobe.png"}],
 "buffers": [{"uri": "part.bin", "byteLength": 60}],
 "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 24}],
 "accessors": [
  {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
  {"bufferView": 1, "componentType": 5126, "count": 3, "type": "VEC2"}]}
JSON
    reddest() {
        vitrine render "$1" --size 16 --pass albedo --set objects.ground.visible=false -o - |
            ffmpeg -v error -i - -pix_fmt rgb24 -f rawvideo - | od -An -v -tu1 -w3 | sort -n | awk 'END { print $1 }'
    }
    assert_equal "$(reddest part.obj) $(reddest part.gltf)" "$(reds flat.png) 200"
}

@test "a brief job, whose shaders are compiled quickly, draws the same bytes as any other" {
    vitrine render dice --size 96x54 --time 0.5 -o quick.png
    GALLIVM_PERF='' vitrine render dice --size 96x54 --time 0.5 -o optimised.png
    cmp quick.png optimised.png
}
