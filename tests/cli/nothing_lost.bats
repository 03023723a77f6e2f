#!/usr/bin/env bats
# Shards, resuming, and every way that a run can be cut short.
load helpers

setup() {
    enter_scratch_folder
    write_ramp ramp.glsl
    ENDLESS=(render ramp.glsl --size 64 --frames 50000 -j 2)
}

teardown() {
    [ -z "${job:-}" ] || kill -9 "$job" 2>/dev/null || true
}

wait_until() {
    local deadline=$((SECONDS + 30))
    while ((SECONDS < deadline)); do
        "$@" && return
        sleep 0.1
    done
    fail "gave up waiting for: $*"
}

has_children() {
    children=$(pgrep -P "$job") && (($(wc -w <<<"$children") >= $1))
}

# start CHILDREN ARGUMENT...: runs vitrine in the background, until it has that many children.
start() {
    "$VITRINE" "${@:2}" 2>"$BATS_TEST_TMPDIR/log" 3>&- &
    job=$!
    wait_until has_children "$1"
}

children_are_gone() {
    ! ps -o stat= -p "${children//$'\n'/,}" | grep -qv Z
}

assert_ends_with() {
    status=0
    wait "$job" || status=$?
    job='' output=$(cat "$BATS_TEST_TMPDIR/log")
    assert_status "$1"
    wait_until children_are_gone
}

write_slow_shader() {
    cat >slow.glsl <<'GLSL'
void mainImage(out vec4 c, in vec2 p) {
    for (int i = 0; i < 60000; i++) p = sin(p.yx * 3.0) + cos(p * float(i));
    c = p.xyxy;
}
GLSL
}

# Puts a script in ffmpeg's place.
replace_ffmpeg() {
    mkdir -p "$BATS_TEST_TMPDIR/bin"
    printf '#!/bin/sh\n%s\n' "$1" >"$BATS_TEST_TMPDIR/bin/ffmpeg"
    chmod +x "$BATS_TEST_TMPDIR/bin/ffmpeg"
    PATH=$BATS_TEST_TMPDIR/bin:$PATH
}

@test "shards that share a folder are byte for byte the single run" {
    local work=(bake checker ramp.glsl --size 16 --frames 4 --sweep 'seed=1,2') pids=() k
    vitrine "${work[@]}" -j 1 -o single/
    for k in 0 1 2; do
        vitrine "${work[@]}" --shard $k/3 -o shared/ 2>log$k &
        pids+=($!)
    done
    wait "${pids[@]}"
    diff -r single shared
    assert_equal "$(awk '/^Wrote/ { print $2 }' log? | xargs)" "6 5 5"
}

@test "--shard auto takes whole files when frames are joined" {
    CI_NODE_INDEX=2 CI_NODE_TOTAL=2 vitrine render ramp.glsl --size 8 --frames 2 \
        --sweep seed=1,2,3 --shard auto -o 'out/{sweep}.apng'
    assert_files out seed=2.apng
}

@test "--resume keeps only whole frames with the right fingerprint" {
    local work=(render ramp.glsl --size 16 --frames 5)
    vitrine "${work[@]}" -o clean/
    vitrine "${work[@]}" --range 0-3
    truncate -s -20 out/ramp_0001.png
    cp out/ramp_0000.png out/ramp_0002.png
    run vitrine "${work[@]}" --resume
    assert_output_has "Kept 2 "
    diff -r clean out
    run vitrine "${work[@]}" --resume --set seed=5
    assert_output_lacks Kept
}

@test "--resume notices a change in a file that the input reads, or in an option" {
    echo '#include "ramp.glsl"' >main.glsl
    local work=(bake main.glsl --size 8 --frames 2 --sheet 2x1 --resume)
    vitrine "${work[@]}"
    run vitrine "${work[@]}"
    assert_output_has "Kept 2 "
    sed -i s/0.25/0.5/ ramp.glsl
    run vitrine "${work[@]}"
    assert_output_lacks Kept
    run vitrine "${work[@]}" --depth 16
    assert_output_lacks Kept
}

@test "after kill -9 every file is whole, and resuming gives the bytes of a clean run" {
    start 2 "${ENDLESS[@]}"
    wait_until test -e out/ramp_0005.png
    kill -9 "$job"
    assert_ends_with 137
    pngcheck -q out/*.png
    touch out/.vitrine-stale.part
    vitrine "${ENDLESS[@]}" --range 0-99 --resume
    assert_equal "$(find out -name '.*')" ""
    vitrine "${ENDLESS[@]}" --range 0-99 -o clean/
    cmp <(cat clean/*) <(cat out/ramp_00??.png)
}

@test "a worker in the middle of a long frame dies with its parent" {
    write_slow_shader
    start 1 render slow.glsl --size 2048
    sleep 0.3
    kill -9 "$job"
    assert_ends_with 137
}

@test "an interrupt ends the workers and ffmpeg, and leaves no file" {
    for signal in INT:130 TERM:143; do
        start 3 "${ENDLESS[@]}" -o out/a.mp4
        kill -"${signal%:*}" "$job"
        assert_ends_with "${signal#*:}"
        assert_files out
    done
}

@test "a dead worker exits 3" {
    start 3 "${ENDLESS[@]}" -o out/a.mp4
    # Between two frames nothing is lost, and the worker is only replaced.
    while worker=$(pgrep -P "$job" -xo vitrine); do
        kill -9 "$worker" || true
        sleep 0.3
    done
    assert_ends_with 3
    assert_output_has "killed by signal 9"
    assert_files out
}

@test "a closed pipe exits 3" {
    run bash -c '"$@" -o - | head -c 10 >/dev/null; exit ${PIPESTATUS[0]}' - "$VITRINE" "${ENDLESS[@]}"
    assert_status 3
    assert_output_has "standard output"
}

@test "a failing or missing ffmpeg exits 3, and spares the older file" {
    mkdir out && echo old >out/a.mp4
    PATH=/nowhere "$VITRINE" "${ENDLESS[@]}" -o out/a.mp4 2>log || assert_equal $? 3
    grep -q "apt install ffmpeg" log
    for script in 'echo out of tape >&2; exit 1' 'exit 0'; do
        replace_ffmpeg "$script"
        run vitrine "${ENDLESS[@]}" -o out/a.mp4
        assert_status 3
    done
    replace_ffmpeg 'cat >/dev/null; echo out of tape >&2; exit 1'
    run vitrine "${ENDLESS[@]}" --range 0-1 -o out/a.mp4
    assert_status 3
    assert_output_has "out of tape"
    assert_files out a.mp4
    assert_equal "$(cat out/a.mp4)" old
}

@test "a video that does not fit on the disk exits 3, and is not kept" {
    for file in a.mp4 a.webm a.gif; do
        run bash -c 'ulimit -f 1; MESA_SHADER_CACHE_DISABLE=true "$@"' - \
            "$VITRINE" render ramp.glsl --size 64 --frames 48 -j 1 -o out/$file
        assert_status 3
        assert_files out
    done
}

@test "--timeout gives up on a slow shader, and the batch goes on" {
    write_slow_shader
    run vitrine render slow.glsl ramp.glsl --size 1024 --timeout 3 -j 2
    assert_status 2
    assert_output_has "slow.glsl: frame 0: timed out after 3 s"
    assert_files out ramp.png
}

@test "a folder that cannot be written to, a full disk and no driver exit 3" {
    run vitrine render ramp.glsl -o ramp.glsl/out/
    assert_status 3
    assert_output_has "choose another folder"
    run bash -c '"$@" >/dev/full' - "$VITRINE" render ramp.glsl --size 8 -o -
    assert_status 3
    assert_output_has "No space left"
    run bash -c 'ulimit -f 64; MESA_SHADER_CACHE_DISABLE=true "$@"' - "$VITRINE" bake noise --size 512
    assert_status 3
    assert_output_has "ulimit -f"
    run env __EGL_VENDOR_LIBRARY_FILENAMES=/nowhere.json "$VITRINE" "${ENDLESS[@]}"
    assert_status 3
    assert_equal "$(grep -c error: <<<"$output")" 1
    assert_files . ramp.glsl
}
