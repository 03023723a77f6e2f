#!/usr/bin/env bats
# The commands and presets that the README and the manual show.

load helpers

setup() {
    enter_scratch_folder
}

# fenced LANGUAGE: prints each such block of the docs, ended by a NUL. The tutorial has its own test.
fenced() {
    awk -v language="$1" 'FILENAME ~ /vitrine-tutorial[^\/]*$/ { next }
                          /^```/ { if (wanted) printf "%c", 0; wanted = $0 == "```" language; next }
                          wanted' "$ROOT/README.md" "$ROOT"/man/*.md
}

little_endian() {
    printf '%b' "$(printf '\\x%02x' $(($1 & 255)) $(($1 >> 8 & 255)) $(($1 >> 16)) 0)"
}

# write_glb FILE FILTER: the small test model, changed by a jq filter.
write_glb() {
    local json
    json=$(jq -ac "$2" "$ROOT/tests/cases/models/draco.gltf")
    while ((${#json} % 4)); do json+=' '; done
    {
        printf glTF && little_endian 2 && little_endian $((20 + ${#json}))
        little_endian ${#json} && printf 'JSON%s' "$json"
    } >"$1"
}

# The files that the examples take to be the reader's own.
write_readers_files() {
    mkdir models shaders toy
    write_glb chair.glb .
    write_glb room.glb '.cameras = [{type: "perspective", perspective: {yfov: 1, znear: 0.1}}]
        | .extensionsUsed += ["KHR_lights_punctual"]
        | .extensions.KHR_lights_punctual.lights = [{type: "point"}]
        | .scenes[0].nodes += [.nodes | length]
        | .nodes += [{camera: 0, translation: [0, 0, 4], extensions: {KHR_lights_punctual: {light: 0}}}]'
    printf '%s\n' solid 'facet normal 0 0 0' 'outer loop' 'vertex 0 0 0' 'vertex 1 0 0' \
        'vertex 0 1 1' endloop endfacet endsolid >models/part.stl
    for shader in plasma.glsl motif.glsl shaders/one.glsl toy/Image.glsl 'toy/Buffer A.glsl'; do
        write_ramp "$shader"
    done
    cp "$ROOT/tests/cases/images/deep.png" wood.png
}

# Pictures are made tiny, and all else is as printed. One that is compared with a golden keeps its size.
vitrine() {
    local arguments=()
    [[ $* != *actual.png ]] || { "$VITRINE" "$@"; return; }
    [[ $1 != render && $1 != bake ]] || arguments=(--size 32x18)
    local command=$1
    while shift && (($#)); do
        if [ "$1" = --size ]; then shift; else arguments+=("$1"); fi
    done
    "$VITRINE" "$command" "${arguments[@]}"
}

@test "every command in the docs works" {
    write_readers_files
    mapfile -t commands < <(fenced sh | tr -d '\0' | grep '^vitrine ')
    [ "${#commands[@]}" -gt 12 ]
    set -o pipefail
    for command in "${commands[@]}"; do
        eval "$command" >log 2>&1 </dev/null || fail "$command" "$(cat log)"
        ! grep "has no effect" log || fail "$command"
    done
}

@test "the tutorial works from start to end" {
    # Flowing wax is slow even in a tiny picture, so the video gets only two frames.
    awk -f "$ROOT/man/gallery/tutorial.awk" "$ROOT/man/vitrine-tutorial.7.md" |
        sed 's/\.mp4$/& --range 0,71/' >steps
    export -f vitrine
    bash -ex steps >log 2>&1 </dev/null || fail "$(tail -n 20 log)"
    ! grep warning: log || fail "the tutorial gets warnings"
    assert_equal "$(grep -cE '^\+ vitrine ' log)" \
        "$(grep -cE '^( +- run: )?vitrine (render|bake|test|compare|check|describe) ' "$ROOT/man/vitrine-tutorial.7.md")"
    grep -q 'failures="0"' results.xml
    pngcheck -q jar-traced.png slime_normal.png difference.png
}

@test "every preset in the docs renders" {
    write_readers_files
    mapfile -d '' presets < <(fenced json)
    [ "${#presets[@]}" -gt 5 ]
    awk '/^```/ { file = "" } /^\/\/ [a-z]+\.glsl$/ { file = $2 } file { print >file }' \
        "$ROOT/man/vitrine-shaders.7.md"
    for preset in "${presets[@]}"; do
        vitrine render - --strict --time 0 <<<"$preset" >log 2>&1 || fail "$preset" "$(cat log)"
    done
}

@test "the docs' links lead somewhere, and the gallery is under 5 MB" {
    for page in "$ROOT/README.md" "$ROOT"/man/*.md; do
        while read -r target; do
            [ -f "${page%/*}/$target" ] || fail "$page links to $target"
        done < <(grep -oP '\]\(\K[^):#]+(?=\))' "$page")
    done
    [ "$(cat "$ROOT"/man/gallery/* | wc -c)" -lt 5000000 ]
}
