#!/usr/bin/env bats
load helpers

# shader FILE [STATEMENT]: red on the left, blue on the right, and green that grows with time.
shader() {
    mkdir -p "$(dirname "./$1")"
    cat >"./$1" <<GLSL
void mainImage(out vec4 color, in vec2 pixel) {
    color = vec4(pixel.x < iResolution.x / 2.0, iTime / 5.0, pixel.x > iResolution.x / 2.0, 1);
    ${2:-}
}
GLSL
}

SPOT='if (pixel.x < 5.0 && pixel.y > iResolution.y - 5.0) color.r -= 0.02;'

# endless NAME: a preset that would take many minutes to draw.
endless() {
    shader "$1.glsl" 'for (int i = 0; i < 60000; i++) color = sin(cos(color + pixel.xyxy));'
    echo "{\"show\": \"$1.glsl\", \"test\": {\"size\": 2000}}" >"$1.json"
}

# preset FILE TEST [KEYS]: shows part.glsl.
preset() {
    echo "{\"show\": \"part.glsl\", ${3:+$3,} \"test\": {$2}}" >"$1"
}

# Prints each case's name and status.
statuses() {
    vitrine test "$@" --json --quiet | jq -r '.cases[] | .name, .status' | xargs -rd '\n'
}

setup() {
    enter_scratch_folder
}

@test "a bare shader needs goldens, then passes, and a faint spot fails" {
    shader a.glsl
    run -1 vitrine test .
    assert_output_has "is missing"
    [ ! -e golden ]
    vitrine test . --update
    assert_files golden a.glsl_0.75s.png a.glsl_0s.png a.glsl_2.125s.png
    assert_equal "$(png_size golden/a.glsl_0s.png)" 320x180
    pngcheck -q golden/*.png
    run -0 vitrine test . --exact
    assert_equal "${lines[-1]}" "1 passed, 0 failed"
    shader a.glsl "$SPOT"
    run -1 vitrine test .
    assert_output_has "25 pixels"
    assert_output_lacks "other versions"
    vitrine test . --tolerance 6
}

@test "--update writes only what is missing, damaged or failing" {
    shader a.glsl
    shader b.glsl
    vitrine test . --update
    rm golden/b.glsl_0s.png
    truncate -s 200 golden/b.glsl_0.75s.png
    shader a.glsl 'color.g += iTime > 2.0 ? 0.1 : 1.0 / 255.0;'
    touch -d @1 golden/*
    vitrine test . --update
    assert_equal "$(find golden -type f -newermt @2 | sort | xargs)" \
        "golden/a.glsl_2.125s.png golden/b.glsl_0.75s.png golden/b.glsl_0s.png"
    vitrine test .
}

@test "goldens' names depend on neither the working directory nor the subset" {
    shader one/a.glsl
    shader two/a.glsl 'color.g = 1.0;'
    shader one/a.frag 'color.r = 0.5;'
    shader tests/one/a.glsl 'color.b = 0.5;'
    vitrine test . --golden tests/golden --update --set test.frames=0
    assert_files tests/golden __/one/a.frag_0000.png __/one/a.glsl_0000.png \
        __/two/a.glsl_0000.png one/a.glsl_0000.png
    cd two
    run -0 vitrine test a.glsl "$PWD/../one/" ../one/a.glsl --golden ../tests/golden/ --set test.frames=0
    assert_output_has "3 passed"
    assert_output_lacks unused
}

@test "what is only included, extended or foreign is no case" {
    shader part.glsl
    shader toy/Image.glsl
    shader "toy/Buffer A.glsl"
    shader .hidden/a.glsl
    echo 'float half_of(float x) { return x / 2.0; }' >library.glsl
    echo 'attribute vec4 p; void main() { gl_Position = p; }' >vertex.glsl
    echo '{"show": "part.glsl", "size": [8, 8]}' >base.json
    echo '{"extends": "base.json"}' >child.json
    echo '{"extends": "child.json", "test": {"skip": true}}' >later.json
    echo '{"extends": "base.json", "test": {}}' >own.json
    echo '{"extends": "own.json"}' >sibling.json
    echo '{"name": "site", "version": "1.0"}' >package.json
    ln -s . loop
    assert_equal "$(statuses .)" "later.json skipped own.json missing sibling.json missing toy missing vertex.glsl missing"
    vitrine test base.json --update
    assert_equal "$(statuses . --filter base)" "base.json passed"
}

@test "no cases is an error" {
    assert_refused "no cases" test .
    assert_refused absent test absent
    shader a.glsl
    assert_refused "no cases match" test . --filter b
}

@test "filters select, and shards divide" {
    for name in a b c; do echo '{"test": {"skip": true}}' >$name.json; done
    assert_equal "$(statuses . --filter 'a*' --filter c.j)" "a.json skipped c.json skipped"
    assert_equal "$(statuses . --shard 0/2), $(statuses . --shard 1/2)" \
        "a.json skipped c.json skipped, b.json skipped"
    vitrine test . --shard 4/5
}

@test "goldens that no case uses are listed" {
    shader part.glsl
    preset a.json '"frames": [0, 1]'
    preset b.json '"frames": 0'
    preset c.json '"frames": 0'
    vitrine test . --update
    rm b.json
    preset a.json '"frames": 0'
    run -0 vitrine test a.json --json --quiet
    assert_equal "$(jq -r '.unused_goldens[]' <<<"$output" | xargs)" \
        "golden/a.json_0001.png golden/b.json_0000.png"
}

@test "a clip is tested small, in its own shape, across its length" {
    shader part.glsl
    preset clip.json '' '"size": [1000, 1000], "frames": 11'
    preset loop.json '"size": [20, 10]' '"frames": 12, "loop": true'
    vitrine test . --update
    assert_files golden clip.json_00{00,05,10}.png loop.json_000{0,4,8}.png
    assert_equal "$(png_size golden/clip.json_0005.png) $(png_size golden/loop.json_0004.png)" "240x240 20x10"
}

@test "the test block sets the gate, and the command line overrides it" {
    shader part.glsl
    preset ignoring.json '"frames": 0, "ignore": [{"at": [0, 0], "size": 5}]'
    preset nearly.json '"frames": 0, "ignore": [{"at": [0, 2], "size": 5}]'
    preset tolerant.json '"frames": 0, "tolerance": 6'
    vitrine test . --update
    shader part.glsl "$SPOT"
    assert_equal "$(statuses .)" "ignoring.json passed nearly.json failed tolerant.json passed"
    assert_equal "$(statuses tolerant.json --exact)" "tolerant.json failed"
}

@test "probes need no golden, and a picture that fails one does not become a golden" {
    shader part.glsl
    preset a.json '"size": [8, 8], "probes": [
        {"at": [0, 0], "size": [4, 8], "color": "#ff0000", "frames": 0},
        {"at": [7, 7], "color": "#0033ff", "times": 1},
        {"at": [0, 0], "size": 8, "color": "#800080", "average": true, "frames": 0},
        {"at": [3, 3], "alpha": 1}]'
    vitrine test . --update
    preset a.json '"size": [8, 8], "golden": true, "frames": 0,
        "probes": [{"name": "red", "at": [0, 0], "size": [5, 1], "color": "#ff0000"}]'
    run -1 vitrine test . --update
    assert_output_has "probe red at 4,0 is #0000ff, not #ff0000"
    [ ! -e golden ]
}

@test "a test block that cannot work is refused" {
    shader part.glsl
    preset a.json '"probes": [{"at": [320, 0], "color": "#ffffff"}]'
    assert_refused "which is 320x180" test a.json
    preset a.json '"golden": false, "frames": [1.5], "probes": [{"at": [0, 0]}]'
    assert_refused "not a whole frame" check a.json
    assert_output_has "expects nothing"
    preset a.json '"golden": false'
    assert_refused "nothing is tested" check a.json
}

@test "cases that do not load, compile or finish leave the others running" {
    echo '{"size": ' >a.json
    shader b.glsl 'color = unknown;'
    endless c
    shader d.glsl
    run vitrine test . --update -j 1 --timeout 3 --junit results.xml
    assert_status 2
    assert_output_has "b.glsl:3"
    assert_output_has "timed out"
    assert_output_has "1 updated, 0 passed, 3 failed"
    grep -q 'tests="4" failures="0" errors="3"' results.xml
}

@test "a crashed driver fails one case" {
    shader a.glsl
    endless b
    shader c.glsl
    ulimit -c 0
    "$VITRINE" test . --update -j 1 --set test.frames=0 --json --quiet >results.txt 3>&- &
    local runner=$! code=0
    until [ -e golden/a.glsl_0000.png ]; do kill -0 "$runner" && sleep 0.1 || return; done
    kill -SEGV "$(pgrep -P "$runner")"
    wait "$runner" || code=$?
    assert_equal "$code $(jq -r '.cases[].status' results.txt | xargs)" "3 updated error updated"
}

@test "a failure under other versions says so" {
    shader a.glsl
    vitrine test . --update --set test.frames=0
    pngcheck -t golden/a.glsl_0000.png | grep -A1 -x 'Mesa:' | grep -q '[0-9]\.[0-9]'
    cp "$ROOT/tests/cases/images/old-golden.png" golden/a.glsl_0000.png
    run -1 vitrine test . --set test.frames=0
    assert_output_has "the golden is from vitrine 0.9.0, Mesa 21.2.6, LLVM 12.0.0, and this is vitrine"
}

@test "odd names stay text, and the command that accepts a change works" {
    local name=$'-a<b> & "c" it\'s $(touch ran).glsl'
    shader "$name" 'color.g = LEVEL;'
    shader $'\e[0m\xff.glsl'
    run -1 vitrine test . --golden "my goldens" -D LEVEL=0.5 --json --quiet --junit j.xml --report r
    assert_equal "$(jq -r '.cases[1].name' <<<"$output")" "$name"
    for file in j.xml r/index.html; do
        grep -qF 'a&lt;b&gt; &amp; &quot;c&quot;' $file
        iconv -f UTF-8 -t UTF-8 $file >/dev/null
        assert_equal "$(grep -c -e '<b>' -e $'\e' $file)" 0
    done
    eval "$(jq -r '.cases[1].accept' <<<"$output")"
    vitrine test --golden "my goldens" -D LEVEL=0.5 "./$name"
    [ ! -e ran ]
}

@test "a report that cannot be written exits 3" {
    shader a.glsl
    run vitrine test . --junit a.glsl/results.xml
    assert_status 3
}
