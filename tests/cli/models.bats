#!/usr/bin/env bats
# Models on the command line. The unit tests cover what each format means.
load helpers

setup() {
    enter_scratch_folder
    printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n' >plain.obj
    { printf 'mtllib wood.mtl\nusemtl wood\n' && cat plain.obj; } >wood.obj
    printf 'newmtl wood\nmap_Kd C:\\Textures\\oak.png\n' >wood.mtl
}

@test "a batch goes on past a damaged model" {
    cp "$ROOT/tests/cases/models/box.dae" "$ROOT/tests/cases/models/draco.gltf" .
    head -c 900 "$ROOT/tests/cases/models/box.fbx" >cut.fbx
    run vitrine render box.dae cut.fbx draco.gltf --size 32 -o thumbs/
    assert_status 2
    assert_output_has cut.fbx
    assert_files thumbs box.png draco.png
}

@test "a missing texture is one warning, and an error when strict or in a test" {
    run vitrine render wood.obj --turntable 3 --size 32 -j 2 -o out/
    assert_status 0
    assert_equal "$(grep -c 'warning: wood.obj: .*oak.png' <<<"$output")" 1
    assert_refused oak.png render wood.obj --strict -o strict/
    echo '{"objects": [{"shape": {"type": "model", "file": "wood.obj"}}]}' >wood.json
    assert_refused oak.png test wood.json --golden golden --update
}

@test "an object with a material of its own needs no textures" {
    run vitrine check wood.obj --strict --set material=glass
    assert_status 0
    assert_output_lacks oak.png
}

@test "--set reaches a bare model's shape, and only a turntable loops" {
    assert_equal "$(vitrine check --print plain.obj --set up=z | jq -c '[.objects[0].shape.up, .loop]')" '["z",null]'
    assert_equal "$(vitrine check --print plain.obj --turntable 9 | jq .loop)" true
}

@test "--resume draws again when only the material library has changed" {
    printf 'newmtl wood\nKd 1 0 0\n' >wood.mtl
    vitrine render wood.obj --size 32 -o out/
    cp out/wood.png red.png
    printf 'newmtl wood\nKd 0 0 1\n' >wood.mtl
    vitrine render wood.obj --size 32 -o out/ --resume
    run vitrine compare red.png out/wood.png
    assert_status 1
}

@test "a shard reads only its own models, and writes the bytes of a run alone" {
    echo nonsense >bad.stl
    cp plain.obj other.obj
    for out in '{name}.png' '{name}.apng'; do
        vitrine render plain.obj --size 16 -o "alone/$out"
        vitrine render other.obj --size 16 -o "alone/$out"
        run -0 vitrine render plain.obj bad.stl other.obj wood.obj --size 16 --shard 0/2 -o "shard/$out"
        assert_output_lacks oak.png
    done
    diff -r alone shard
    assert_refused bad.stl render plain.obj bad.stl --size 16 --shard 1/2 -o shard/
    run -0 vitrine render plain.obj other.obj --size 16 --resume -o shard/
    assert_output_has "Kept 2 "
}

@test "a batch does not overwrite the texture of another shard's model" {
    vitrine bake checker --size 4 -o plain.png
    printf 'newmtl wood\nmap_Kd plain.png\n' >wood.mtl
    assert_refused "would overwrite the input" render plain.obj wood.obj --size 16 --shard 0/2 -o ./
}

@test "describe says what a model holds, and what would not be drawn" {
    run -0 vitrine describe wood.obj
    assert_output_has "1 x 1 x 1"
    assert_output_has "not drawn   cannot find its texture"
    assert_equal "$(vitrine describe wood.obj --json | jq -c '[.size, .triangles, .materials, (.not_drawn | length)]')" \
        '[[1,1,1],4,[{"name":"wood"}],1]'
    assert_refused "describes a model" describe lab --json
    touch part.step
    assert_refused "does not read STEP" describe part.step
}

@test "a Git LFS pointer is named as one, whatever it stands for" {
    for name in a.glb a.json a.glsl; do
        echo "version https://git-lfs.github.com/spec/v1" >"$name"
        assert_refused "git lfs pull" check "$name"
    done
}
