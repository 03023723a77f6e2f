#!/usr/bin/env bats
# Stand-ins for the inputs that nobody set, and goldens from before there were any.

load helpers

setup() {
    enter_scratch_folder
}

# shader FILE DECLARATIONS COLOR
shader() {
    printf '#version 330\n%s\nout vec4 c;\nvoid main() { c = vec4(%s, 1); }\n' "$2" "$3" >"$1"
}

# drawn FILE [OPTION...]: prints the top left pixel.
drawn() {
    vitrine render "$@" --size 16x8 -o drawn.png 2>/dev/null
    pixels drawn.png
}

@test "a uniform is zero in a render, and has a stand-in when asked" {
    shader a.frag 'uniform vec2 uResolution;' 'uResolution / 255.0, 0'
    run vitrine render a.frag --size 16x8 -o a.png
    assert_output_has "uResolution has no value"
    assert_equal "$(drawn a.frag --stand-ins)" "16 8 0 255"
}

@test "what is set or initialised gets no stand-in" {
    shader a.frag 'uniform float gain = 0.0; uniform float glow, tone[2];' 'gain, glow, tone[1]'
    assert_equal "$(drawn a.frag --stand-ins --set uniforms.glow=0.2 --set 'uniforms.tone=[0,0]')" "0 51 0 255"
}

@test "adding a uniform or a sampler moves no other" {
    local color='tint * texture(photo, vec2(0.3)).rgb'
    shader a.frag 'uniform vec3 tint; uniform sampler2D photo;' "$color"
    shader b.frag 'uniform sampler2D first, photo; uniform vec3 more, tint;' \
        "$color + 1e-6 * more * texture(first, vec2(0)).rgb"
    assert_equal "$(drawn a.frag --stand-ins)" "$(drawn b.frag --stand-ins)"
    [ "$(drawn a.frag --stand-ins)" != "0 0 0 255" ]
}

@test "each sampler has its own test card" {
    shader a.frag 'uniform sampler2D one, two;' 'abs(texture(one, vec2(0.1)) - texture(two, vec2(0.1))).rgb'
    [ "$(drawn a.frag --stand-ins)" != "0 0 0 255" ]
}

@test "test lists what it invents, and draws what render --stand-ins does" {
    shader a.frag 'uniform vec3 lightColor; uniform sampler2D photo;' \
        'lightColor * texture(photo, gl_FragCoord.xy / 64.0).rgb'
    vitrine test a.frag --update --json >report.json
    run jq -r '.cases[0].invented[]' report.json
    assert_output_has "photo = a test card"
    assert_output_has "lightColor = ["
    vitrine render a.frag --stand-ins --size 320x180 -o a.png
    vitrine compare --exact golden/a.frag_0s.png a.png
}

@test "GL_ES is defined in a test of GLSL ES, and only there" {
    printf '#version 100\nvoid main() {\n#if GL_ES && __VERSION__ == 100\n%s\n#else\n%s\n#endif\n}\n' \
        'gl_FragColor = vec4(0, 1, 0, 1);' 'gl_FragColor = vec4(1, 0, 0, 1);' >es.frag
    vitrine test es.frag --update
    assert_equal "$(pixels golden/es.frag_0s.png)" "0 255 0 255"
    assert_equal "$(drawn es.frag)" "255 0 0 255"
}

@test "goldens of 1.0.0 are drawn the old way until --update renews them" {
    local set=$ROOT/tests/release/1.0.0
    mkdir -p shaders golden/shaders
    cp "$set"/shaders/{unbound.glsl,pair.frag,pair.vert} shaders
    cp "$set"/golden/shaders/{unbound.glsl,pair.frag}_* golden/shaders
    run vitrine test shaders
    assert_status 0
    assert_equal "$(grep -c 'drawn the old way.*run: vitrine test --update shaders$' <<<"$output")" 1
    vitrine test --update shaders
    run vitrine compare "$set/golden/shaders/unbound.glsl_0s.png" golden/shaders/unbound.glsl_0s.png
    assert_status 1
    run vitrine test shaders
    assert_status 0
    assert_output_lacks "old way"
}

@test "images are filtered in floats, unless 1.0.0 wrote the goldens" {
    ffmpeg -v error -f rawvideo -pix_fmt gray -s 2x1 -i <(printf '\1\2') -pix_fmt rgb24 two.png
    # Halfway between the levels 1 and 2, fixed point can only give one of them.
    echo 'void mainImage(out vec4 c, vec2 p) { c = 100.0 * texture(iChannel0, vec2(0.5)); }' >a.glsl
    vitrine test a.glsl --update --channel 0=two.png,linear
    assert_equal "$(reds golden/a.glsl_0s.png)" 150
    assert_equal "$(drawn a.glsl --channel 0=two.png,linear --stand-ins)" "150 150 150 255"
    local set=$ROOT/tests/release/1.0.0
    run -0 vitrine test "$set/shaders/viewer.json" --golden "$set/golden"
    assert_output_has "drawn the old way"
}
