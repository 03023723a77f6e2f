#!/usr/bin/env bats
# What release 1.0.0 drew and offered still holds. Mend the program, never the set: see tests/release/README.md.

load helpers
load ../release/survey

SET=$ROOT/tests/release/1.0.0

# The tests work in a copy, so that no binary can change the set.
setup() {
    enter_scratch_folder
    cp -R "$SET"/. .
}

# assert_still_there NAME: survey_NAME prints every line of interface/NAME.txt, and perhaps more.
assert_still_there() {
    [ -s "interface/$1.txt" ]
    run "survey_$1"
    local lost
    lost=$(LC_ALL=C comm -23 "interface/$1.txt" <(LC_ALL=C sort -u <<<"$output"))
    [ -z "$lost" ] || fail "removed or changed since 1.0.0:" "$lost"
}

# assert_goldens_hold FOLDER: its cases pass, and between them use each of its goldens.
assert_goldens_hold() {
    local report=$BATS_TEST_TMPDIR/report.json
    "$VITRINE" test "$1" --json >"$report" ||
        fail "$(jq -r '.cases[] | select(.status != "passed") | "\(.name): \(.status): \(.message)"' "$report")"
    assert_equal "$(jq '[.cases[] | select(.status == "passed") | .pictures[]] | length' "$report")" \
        "$(find "golden/$1" -name '*.png' | wc -l)"
}

@test "the set is as 1.0.0 left it" {
    cd "$SET"
    assert_equal "$(sha256sum <SHA256SUMS)" "8e00d12ba6de282a0254f34cd9177c11c1cf7c5fd285a129abcb34cf23046461  -"
    sha256sum --check --quiet SHA256SUMS
    assert_equal "$(find . -type f ! -name SHA256SUMS -printf '%P\n' | LC_ALL=C sort)" "$(cut -c67- SHA256SUMS)"
}

@test "1.0.0's presets draw its goldens" {
    assert_goldens_hold scenes
}

@test "1.0.0's shaders draw its goldens, with every documented GLSL name" {
    assert_goldens_hold shaders
}

@test "render draws 1.0.0's pictures too" {
    vitrine render scenes/deformers.json --range 10 -o scene_##.png
    vitrine compare golden/scenes/deformers.json_0010.png scene_10.png
    vitrine render shaders/trail --channel 0=buffer_a --channel image1=buffer_b \
        --size 160x120 --samples 4 --frames 12 --range 11 -o trail_##.png
    vitrine compare golden/shaders/trail.json_0011.png trail_11.png
}

@test "every command keeps its flags" {
    assert_still_there flags
}

@test "every preset key keeps its types, default and choices" {
    assert_still_there keys
}

@test "the built-in presets keep their names, and those of their parts" {
    assert_still_there presets
}

@test "JSON and JUnit reports keep their fields" {
    assert_still_there reports
}

@test "each situation keeps its exit status" {
    write_cases
    local expected command
    while read -r expected command; do
        run eval "$command" </dev/null
        assert_status "$expected" || fail "$command"
    done <interface/statuses.txt
}

@test "outputs keep their names" {
    local command names
    while IFS='|' read -r command names; do
        rm -rf out
        eval "$command" </dev/null
        assert_files out "${names# }" || fail "$command"
    done <interface/names.txt
}
