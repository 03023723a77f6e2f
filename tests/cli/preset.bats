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
    sed '1,/^<!-- begin generated/d; /^<!-- end generated/,$d' "$ROOT/man/vitrine-preset.5.md" |
        diff - <(vitrine describe --manual)
}
