# Shared by the .bats files: `load helpers`. Tests start in the repository's root.
# bats sets status and output.
# shellcheck disable=SC2154
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
VITRINE=$(realpath "${VITRINE:-$ROOT/build/vitrine}")
export ROOT VITRINE

vitrine() {
    "$VITRINE" "$@"
}

# For setup(): works in an empty folder that bats removes afterwards.
enter_scratch_folder() {
    mkdir "$BATS_TEST_TMPDIR/work" && cd "$BATS_TEST_TMPDIR/work" || return
}

fail() {
    printf '%s\n' "$@" >&2
    return 1
}

# These three follow `run`.
assert_status() {
    [ "$status" -eq "$1" ] || fail "exit status $status, not $1:" "$output"
}

assert_output_has() {
    [[ $output == *"$1"* ]] || fail "no \"$1\" in:" "$output"
}

assert_output_lacks() {
    [[ $output != *"$1"* ]] || fail "\"$1\" is in:" "$output"
}

assert_equal() {
    [ "$1" = "$2" ] || fail "got:      $1" "expected: $2"
}

# assert_refused TEXT ARGUMENT...: vitrine exits 2 with a message that has TEXT.
assert_refused() {
    run "$VITRINE" "${@:2}"
    assert_status 2 && assert_output_has "$1"
}

# assert_files FOLDER NAME...: it holds exactly these, hidden ones included.
assert_files() {
    assert_equal "$(find "$1" -type f -printf '%P\n' | LC_ALL=C sort | xargs -rd '\n')" "${*:2}"
}

# Prints a PNG's WIDTHxHEIGHT.
png_size() {
    od -An -j16 -N8 -tu4 --endian=big "$1" | awk '{ print $1 "x" $2 }'
}

# Writes a shader whose red is the time, so that a picture tells which frame it is.
write_ramp() {
    echo 'void mainImage(out vec4 c, in vec2 p) { c = vec4(iTime, 0.25, 0.75, 1); }' >"$1"
}

# pixels FILE [FFMPEG-OPTION...]: prints "R G B A" of the top left pixel of each frame, a line each.
pixels() {
    ffmpeg -v error -nostdin "${@:2}" -i "$1" -vf format=rgba,crop=1:1:0:0 -vsync passthrough -f rawvideo - |
        od -An -v -tu1 -w4 | tr -s ' ' | cut -c2-
}

# Prints the red of the top left pixel of each PNG.
reds() {
    cat "$@" | pixels - -f png_pipe | cut -d' ' -f1 | xargs
}
