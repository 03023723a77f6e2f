#!/usr/bin/env bats
# vitrine check and vitrine describe, the schema, and the manual of the preset format.

load helpers

setup() {
    enter_scratch_folder
}

# Debian's python3-jsonschema belongs to the system's Python. Prints the files that do not conform.
nonconforming() {
    vitrine describe --schema >schema.txt
    /usr/bin/python3 - "$@" <<'END'
import json, sys, jsonschema
schema = json.load(open("schema.txt"))
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
print(*(path for path in sys.argv[1:] if not validator.is_valid(json.load(open(path)))))
END
}

@test "check lists the faults of all its inputs, and needs no GL" {
    echo '{"fps": 0, "objects": [{"name": "jar", "shape": "cylindre"}]}' >a.json
    echo '{"fps": 2,5}' >b.json
    echo '{}' >c.json
    __EGL_VENDOR_LIBRARY_FILENAMES=none run vitrine check a.json b.json c.json
    assert_status 2
    assert_output_has 'a.json: fps: 0 is out of range'
    assert_output_has 'a.json: objects.jar.shape: unknown shape type "cylindre"; did you mean "cylinder"?'
    assert_output_has 'b.json:1:10: this looks like a decimal comma'
    assert_output_has 'c.json: ok'
}

@test "check --print applies extends and options, and loads from any folder" {
    mkdir lib elsewhere
    echo 'void main() { gl_FragColor = vec4(1); }' >lib/white.frag
    echo '{"show": "white.frag", "fps": 12} // base' >lib/base.json
    echo '{"extends": "lib/base.json"}' | vitrine check - --print --size 64x32 --set exposure=1 >elsewhere/a.json
    assert_equal "$(jq -c '[.fps, .size, .exposure, .extends]' elsewhere/a.json)" '[12,[64,32],1,null]'
    assert_equal "$(vitrine check elsewhere/a.json --print)" "$(cat elsewhere/a.json)"
}

@test "a preset can come through a pipe" {
    run vitrine check <(echo '{"frames": 3}')
    assert_status 0
    assert_output_has '3 frames'
}

@test "numbers keep their point in a locale with a decimal comma" {
    printf '%s\n' LC_NUMERIC 'decimal_point ","' 'thousands_sep ""' 'grouping -1' 'END LC_NUMERIC' >source
    localedef -c -i ./source ./comma 2>/dev/null || true # it warns of the missing categories
    local comma=(env -u LC_ALL LOCPATH="$PWD" LANG=C LC_NUMERIC=comma)
    assert_equal "$("${comma[@]}" printf %.1f 1)" 1,0
    echo '{"fps": 29.97}' >a.json
    run "${comma[@]}" "$VITRINE" check a.json --print --set exposure=0.5
    assert_output_has '"fps": 29.97'
    assert_output_has '"exposure": 0.5'
}

@test "describe lists the presets and types, and explains each" {
    run vitrine describe
    assert_output_has 'focus '
    assert_output_has 'Types of deformer:'
    run vitrine describe spot
    assert_output_has 'angle: a number, 0.1 to 89; default 30; animates'
    run vitrine describe lights
    assert_output_has 'directional'
    run vitrine describe pores
    assert_output_has 'texture.pores:'
    assert_output_has 'preset.pores:'
    vitrine describe preset.pores | cmp - "$ROOT/presets/pores.json"
    assert_refused 'did you mean "sphere"?' describe shpere
    assert_refused 'give one of them' describe sphere --schema
}

@test "the schema takes the built-in presets and the manual's examples, and so does check" {
    for preset in "$ROOT"/presets/*.json; do
        vitrine check "$(basename "$preset" .json)" --print >"$(basename "$preset")"
    done
    awk '/^```/ { file = /json/ ? "example-" NR ".json" : ""; next } file { print >file }' \
        "$ROOT/man/vitrine-preset.5.md"
    vitrine check example-*.json
    assert_equal "$(nonconforming ./*.json)" ''
}

@test "the schema refuses what check refuses" {
    local count=0
    for json in '{"sizes": 1}' '{"fps": 0}' '{"size": [1.5, 2]}' '{"tonemap": "aces"}' \
        '{"frames": {"amplitude": 1}}' '{"exposure": {"keys": [[0, 0]], "ease": "fast"}}' \
        '{"background": "red"}' '{"lights": ["lamp"]}' '{"lights": [{"type": "point", "angle": 9}]}' \
        '{"objects": [{"children": [{"shape": {"type": "sphere", "radius": -1}}]}]}'; do
        count=$((count + 1))
        echo "$json" >"$count.json"
        run -2 vitrine check - <<<"$json"
    done
    assert_equal "$(nonconforming ./*.json)" "$(echo ./*.json)"
}

@test "the manual's reference is current (make manual renews it)" {
    sed '1,/^<!-- begin generated/d; /^<!-- end generated/,$d' "$ROOT/man/vitrine-parameters.5.md" |
        diff - <(vitrine describe --manual)
}

@test "a type on an object points to the key that takes it" {
    echo '{"objects": [{"type": "sphere"}, {"type": "model", "file": "a.glb"}, {"type": "glass"}, {"type": "ball"}]}' >a.json
    assert_refused 'objects.0: the object has no "type" of its own; write "shape": {"type": "sphere", ...}' check a.json
    assert_output_has '"shape": {"type": "model", "file": ...}'
    assert_output_has '"material": {"type": "glass", ...}'
    assert_output_has 'objects.3: the object has no "type" of its own; write "shape"'
}

@test "a bare path is a model, found beside the preset that names it" {
    mkdir lib
    printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >lib/a.obj
    echo '{"objects": [{"name": "a", "shape": "a.obj"}]}' >lib/a.json
    echo '{"extends": "lib/a.json", "objects": [{"name": "a", "shape": {"fit": 2}}]}' >b.json
    vitrine check lib/a.json b.json
    vitrine check lib/a.json --set objects.a.shape.fit=2
    assert_equal "$(vitrine check lib/a.json --print | jq -r '.objects[0].shape.file')" "$PWD/lib/a.obj"
    assert_equal "$(nonconforming lib/a.json)" ''
    assert_refused 'objects.a.shape.file' check lib/a.json --set objects.a.shape=nope.glb
}

@test "a colour that looks like bytes gets a warning" {
    echo '{"objects": [{"material": {"color": [255, 0, 16]}}]}' >a.json
    run vitrine check a.json
    assert_status 0
    assert_output_has 'a.json: objects.0.material.color: colours in brackets are linear'
    assert_output_has '"#ff0010"'
    for color in '[30,2,1]' '[50.1,0,0]' '[256,0,0]' 100; do
        run vitrine check a.json --set "objects.0.material.color=$color" --set 'objects.0.position=[255,0,0]'
        assert_status 0
        assert_output_lacks warning
    done
}

@test "a fault names the shader option that was typed" {
    write_ramp x.glsl
    assert_refused '--channel 0=nope.png: ' render x.glsl --size 8 -D A --channel 0=nope.png
    assert_output_lacks --set
    assert_refused '--set fps=0: ' render x.glsl --set fps=0 -D A
}

@test "only commands that take --turntable list it" {
    run vitrine bake --help
    assert_output_lacks --turntable
    run vitrine render --help
    assert_output_has --turntable
}

@test "the schema and the reader agree on how many layers a terrain has" {
    for count in 6 7; do
        jq -n "{objects: [{material: {type: \"terrain\", layers: [range($count) | {}]}}]}" >"$count.json"
    done
    vitrine check 6.json
    assert_refused 'limit of 6' check 7.json
    assert_equal "$(nonconforming 6.json 7.json)" 7.json
}

@test "a key without effect is one warning, and an error only with --strict" {
    cd "$BATS_TEST_TMPDIR"
    echo '{"size": 8, "frames": 2, "show": {"type": "voronoi", "angle": 9}}' >idle.json
    local message="idle.json: show.angle: it has no effect unless \`metric\` is \"railway\"; change"
    for command in check 'render -j 2 -o out/' 'bake -o out/' 'test --update'; do
        read -ra words <<<"$command"
        run vitrine "${words[@]}" idle.json
        assert_status 0
        assert_output_has "warning: $message"
        assert_equal "$(grep -c '^vitrine: .*no effect' <<<"$output")" 1
        assert_refused "$message" "${words[@]}" idle.json --strict
    done
    echo 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p); }' >reads.glsl
    cp "$ROOT/tests/cases/images/deep.png" .
    vitrine check --strict reads.glsl --set 'channels.0={"source": "noise", "size": 8}'
    assert_refused "size: it has no effect, since" check --strict reads.glsl \
        --set 'channels.0={"source": "deep.png", "size": 8}'
    run vitrine describe voronoi
    assert_output_has "has an effect only if"
}

@test "only the user's own keys are reported as without effect" {
    vitrine check --strict "$ROOT"/presets/*.json "$ROOT"/tests/scenes/*.json
    vitrine check --strict lab --set show=noise
    vitrine check --strict - <<<'{"extends": "lab", "show": "noise"}'
    assert_refused "--set exposure=1: exposure: it has no effect" check --strict noise --set exposure=1
}

@test "objects that float on each other are refused" {
    cd "$BATS_TEST_TMPDIR"
    echo '{"objects": [{"name": "a", "float": "b"}, {"name": "b", "float": "a"}]}' >ring.json
    assert_refused "ring.json: objects.a.float: what it floats on moves with it" check ring.json
}
