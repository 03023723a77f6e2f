#!/usr/bin/env bats
# Whole programs: stages, their pairing, blocks, outputs, Vulkan's GLSL, and check --compile.

load helpers

setup() {
    enter_scratch_folder
}

# glsl FILE LINE...: in version 4.50.
glsl() {
    printf '%s\n' '#version 450' "${@:2}" >"$1"
}

write_pair() {
    glsl tint.vert 'in vec3 corner; out vec3 tint;' \
        'void main() { tint = vec3(0, 1, 0); gl_Position = vec4(corner, 1); }'
    glsl tint.frag 'in vec3 tint; out vec4 c;' 'void main() { c = vec4(tint, 1); }'
}

# drawn INPUT [OPTION...]: prints the top left pixel of a picture of 8x8.
drawn() {
    vitrine render "$@" --size 8 -o drawn.png 2>log || fail "$(cat log)"
    pixels drawn.png
}

@test "namesakes are one case, and a change in either fails it" {
    write_pair
    vitrine test . --update --strict --json >../report.json
    assert_equal "$(jq -c '[.cases[].name, .not_cases[].reason]' ../report.json)" '["tint.frag","a part of tint.frag"]'
    assert_equal "$(pixels golden/tint.frag_0s.png)" "0 255 0 255"
    sed -i 's/vec4(corner/vec4(0.8 * corner/' tint.vert
    run vitrine test tint.vert
    assert_status 1
    assert_output_has "tint.frag"
}

@test "a stage without a namesake pairs with one that fits, or gets a generated partner" {
    write_pair
    glsl other.frag 'in vec3 tint; out vec4 c;' 'void main() { c = vec4(tint.gbr, 1); }'
    glsl alone.frag 'in Carried { vec2 uv; } v; in vec4 fragColor; out vec4 c;' \
        'void main() { c = fragColor * vec4(v.uv, 0.2, 1); }'
    assert_equal "$(drawn other.frag --stand-ins)" "255 0 0 255"
    assert_equal "$(drawn alone.frag)" "16 239 51 255"
}

@test "one file may hold both stages" {
    printf '%s\n' '#if defined(VERTEX)' 'attribute vec4 p; void main() { gl_Position = p; }' \
        '#elif defined(FRAGMENT)' 'void main() { gl_FragColor = vec4(0, 1, 0, 1); }' '#endif' >both.glsl
    assert_equal "$(drawn both.glsl)" "0 255 0 255"
    sed 's/^#if.*/#shader vertex/; s/^#elif.*/#shader fragment/; /#endif/d' both.glsl >marked.shader
    assert_equal "$(drawn marked.shader)" "0 255 0 255"
    echo 'Shader "Unlit" { SubShader { } }' >unity.shader
    run -0 vitrine test . --update --strict
    assert_output_has marked.shader
    assert_output_lacks unity
}

@test "libretro's parameters are uniforms with their defaults" {
    printf '%s\n' '#pragma parameter GLOW "Glow, 0.5 or less" 0.2 0.0 1.0 0.1' \
        '#ifdef PARAMETER_UNIFORM' 'uniform float GLOW;' '#endif' \
        '#if defined(VERTEX)' 'attribute vec4 p; void main() { gl_Position = p; }' \
        '#elif defined(FRAGMENT)' 'void main() { gl_FragColor = vec4(GLOW, 0, 0, 1); }' '#endif' >crt.glsl
    assert_equal "$(drawn crt.glsl --stand-ins)" "51 0 0 255"
    assert_equal "$(drawn crt.glsl --set uniforms.GLOW=0.4)" "102 0 0 255"
}

@test "a fault that a generated stage copies is reported in the user's file" {
    glsl a.frag 'const int COUNT = MAX_LIGHTS;' 'in Carried { vec2 uv; } v; out vec4 c; void main() { c = v.uv.xyxy; }'
    assert_refused "a.frag:2: error" render a.frag
}

@test "a lone fragment shader has white vertices, and shows location 0" {
    glsl a.frag 'in vec4 fragColor; layout(location = 1) out vec4 glow; layout(location = 0) out vec4 c;' \
        'void main() { c = vec4(0.8, 0.6, 0.4, 1) * fragColor; glow = vec4(1, 0, 0, 1); }'
    echo '{"show": {"type": "shader", "file": "a.frag"}}' >a.json
    assert_equal "$(drawn a.frag)" "204 153 102 255"
    assert_equal "$(drawn a.json)" "204 153 102 255"
    assert_equal "$(drawn a.frag --set output=glow)" "255 0 0 255"
}

@test "the nearer of two instances wins, and discard leaves a hole" {
    glsl a.vert 'in vec3 p; flat out int id;' \
        'void main() { id = gl_InstanceID; gl_Position = vec4(p.xy, 0.25 * id, 1); }'
    glsl a.frag 'flat in int id; uniform int cut; out vec4 c;' \
        'void main() { if (id < cut) discard; c = vec4(id, 1 - id, 0, 1); }'
    echo '{"show": {"type": "program", "vertex": "a.vert", "fragment": "a.frag", "instances": 2}}' >a.json
    assert_equal "$(drawn a.json --set show.uniforms.cut=0)" "0 255 0 255"
    assert_equal "$(drawn a.json --set show.uniforms.cut=1)" "255 0 0 255"
    assert_equal "$(drawn a.json --set show.uniforms.cut=2)" "0 0 0 0"
}

@test "Vulkan's blocks, constants and separate samplers take values" {
    glsl a.frag 'layout(push_constant) uniform Push { layout(offset = 4) float red; } push;' \
        'layout(set = 1, binding = 0, row_major) readonly uniform Look { vec3 pad; mat2 turn[2]; } look;' \
        'layout(set = 1, binding = 1) uniform texture2D photo; layout(set = 1, binding = 2) uniform sampler how;' \
        'layout(constant_id = 0) const float BLUE = 0.0; layout(location = 0) out vec4 c;' \
        'void main() { c = vec4(push.red, look.turn[1][0].y, BLUE, 0) + texture(sampler2D(photo, how), vec2(0)); }'
    assert_equal "$(drawn a.frag --set uniforms.push.red=0.2 --set 'uniforms.look.turn[1]=[0,0.4,0,0]' \
        --set uniforms.BLUE=0.6)" "51 102 153 255"
    grep -q 'photo is not bound' log
    assert_refused "no stage declares" check a.frag --set uniforms.push.rod=1
}

@test "every output has goldens, which see integers and values above 1" {
    glsl a.frag 'layout(location = 0) out vec4 c; layout(location = 1) out vec4 hot_spot; layout(location = 2) out uint id;' \
        'void main() { c = vec4(1); hot_spot = vec4(50, 50, 50, 1); id = 1000u; }'
    vitrine test a.frag --update --set 'test.times=[0]'
    assert_files golden a.frag_0s.hot-spot.png a.frag_0s.id.png a.frag_0s.png
    sed -i 's/(50,/(40,/; s/1000u/1001u/' a.frag
    run --separate-stderr vitrine test a.frag --json --set 'test.times=[0]'
    assert_equal "$(jq -c '[.cases[0].pictures[].status] | sort' <<<"$output")" '["failed","failed","passed"]'
}

@test "tessellation and geometry stages run, with generated ends" {
    glsl a.tesc 'layout(vertices = 3) out;' 'void main() { gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;' \
        'gl_TessLevelInner[0] = 2.0; gl_TessLevelOuter[0] = 2.0; gl_TessLevelOuter[1] = 2.0; gl_TessLevelOuter[2] = 2.0; }'
    glsl a.tese 'layout(triangles) in; out float red;' 'void main() { red = 0.2; gl_Position = mat3x4(' \
        'gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord; }'
    glsl a.geom 'layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; in float red[]; out vec2 both;' \
        'void main() { for (int i = 0; i < 3; i++) { both = red[i] * vec2(1, 2); gl_Position = gl_in[i].gl_Position; EmitVertex(); } }'
    glsl a.frag 'in vec2 both; out vec4 c;' 'void main() { c = vec4(both, 0, 1); }'
    assert_equal "$(drawn a.geom)" "51 102 0 255"
    mv a.frag b.frag
    glsl b.vert 'in vec4 p; void main() { gl_Position = p; }'
    assert_equal "$(drawn b.vert)" "51 102 0 255"
    rm b.frag
    [[ $(drawn a.geom) == *" 255" ]]
}

@test "each invocation may store a tessellation level, and the highest draws the same surface" {
    glsl a.tesc 'layout(vertices = 3) out; uniform float level;' \
        'void main() { gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;' \
        'gl_TessLevelInner[0] = gl_TessLevelOuter[gl_InvocationID] = max(level, 1.0); }'
    glsl a.frag 'out vec4 c; void main() { c = vec4(gl_FragCoord.zzz, 1); }'
    glsl a.vert 'in vec3 p; void main() { gl_Position = vec4(p.xy, 0.5 * p.x * p.y, 1); }'
    assert_equal "$(drawn a.tesc --set uniforms.level=1)" "80 80 80 255"
    vitrine render a.tesc --set uniforms.level=64 --size 8 -o fine.png
    vitrine compare drawn.png fine.png
}

@test "a loop that the driver cuts short gets a warning, in any stage" {
    local loop='uniform int n; int count() { int i = 0; while (i < n) i++; return i; }'
    glsl a.frag "$loop" 'layout(push_constant) uniform P { float red; }; out vec4 c;' \
        'void main() { c = vec4(red, count() == n, 0, 1); }'
    glsl b.vert "$loop" 'in vec4 p; out float sum; void main() { sum = count(); gl_Position = p; }'
    glsl c.comp "$loop" 'layout(local_size_x = 64) in; buffer B { int sum; }; void main() { sum = count(); }'
    assert_equal "$(drawn a.frag --set uniforms.n=60000)" "0 255 0 255"
    [ "$(drawn a.frag --set uniforms.n=70000)" != "0 255 0 255" ] || skip "this Mesa has no limit"
    for file in a.frag b.vert c.comp; do
        drawn "$file" --set uniforms.n=70000
        grep -q "$file: loops were cut short" log
        drawn "$file" --set uniforms.n=60000
        run -1 grep "cut short" log
    done
}

@test "macros may stand for the texture functions, and a sampler may be named texture" {
    printf '%s\n' '#define LOOKUP texture2D' '#define SOURCE texture' 'uniform sampler2D texture;' \
        'varying vec2 uv; void main() { gl_FragColor = LOOKUP(SOURCE, uv) + 0.2; }' >old.frag
    glsl new.frag '#define LOOKUP texture' '#define texture2D texture' 'uniform sampler2D photo; in vec2 uv; out vec4 c;' \
        'void main() { c = LOOKUP(photo, uv) * texture2D(photo, uv) + 0.2; }'
    for name in old new; do
        echo "{\"show\": {\"type\": \"program\", \"fragment\": \"$name.frag\"}}" >a.json
        assert_equal "$(drawn a.json)" "51 51 51 255"
    done
}

@test "GLSL 1.20 has its lights, materials, fog and shadow lookups" {
    echo 'void main() { gl_Position = gl_Vertex; gl_FogFragCoord = gl_LightSource[1].diffuse.r; }' >a.vert
    echo 'uniform sampler2DShadow map; void main() { gl_FragColor = vec4(gl_FogFragCoord,
        gl_LightSource[1].diffuse.g, gl_FrontMaterial.shininess, shadow2D(map, vec3(0)).a); }' >a.frag
    assert_equal "$(drawn a.vert --set 'uniforms.glLightSource[1].diffuse=[0.2,0.4,0,1]' \
        --set uniforms.glFrontMaterial.shininess=0.6)" "51 102 153 255"
}

@test "a subroutine is chosen by its number, and a test calls each in turn" {
    glsl a.frag 'subroutine float Paint(); subroutine uniform Paint paint; out vec4 c;' \
        'subroutine(Paint) float one() { return 0.2; }' 'subroutine(Paint) float two() { return 0.4; }' \
        'layout(index = 2) subroutine(Paint) float three() { return 0.6; }' 'void main() { c = vec4(paint(), 0, 0, 1); }'
    assert_equal "$(drawn a.frag)" "51 0 0 255"
    grep -q "paint calls its first function" log
    assert_equal "$(drawn a.frag --set uniforms.paint=1)" "102 0 0 255"
    assert_refused "give a number from 0 to 2" render a.frag --set uniforms.paint=3
    vitrine test a.frag --update
    assert_equal "$(reds golden/a.frag_{0,0.75,2.125}s.png)" "51 102 153"
}

@test "a lone fragment shader that writes no alpha is still tested" {
    glsl a.frag 'out vec4 c; void main() { c.rgb = vec3(1); }'
    vitrine test a.frag --update --strict
    sed -i 's/vec3(1)/vec3(0.8)/' a.frag
    run -1 vitrine test a.frag
}

@test "a compute shader's images and storage blocks are its pictures" {
    glsl a.comp 'layout(local_size_x = 4, local_size_y = 4) in; layout(rgba8) writeonly uniform image2D result;' \
        'buffer writeonly Out { float sums[]; };' \
        'void main() { ivec2 p = ivec2(gl_GlobalInvocationID); imageStore(result, p, vec4(p / 35.0, 0, 1)); sums[0] = 0.25; }'
    assert_equal "$(drawn a.comp)" "0 51 0 255"
    assert_equal "$(drawn a.comp --set output=Out)" "64 0 0 255"
}

@test "what OpenGL lacks is listed with the reason" {
    write_pair
    glsl a.rgen '#extension GL_EXT_ray_tracing : require' 'void main() {}'
    echo 'class Program {}' >Program.cs
    run vitrine test . --update
    assert_status 0
    assert_output_has "a.rgen: it needs ray tracing"
    assert_output_lacks "Program.cs"
}

@test "check --compile holds each stage to its own version" {
    printf '%s\n' '#version 300 es' 'precision mediump float; out vec4 c;' 'void main() { float x = 1; c = vec4(x); }' >es.frag
    printf '%s\n' '#version 100' '#extension GL_OES_standard_derivatives : enable' 'precision mediump float;' \
        'void main() { gl_FragColor = vec4(fwidth(gl_FragCoord.x)); }' >good.frag
    glsl b.vert 'void main() {' 'gl_Position = oops; }'
    echo 'void mainImage(out vec4 c, vec2 p) { c = oops; }' >toy.glsl
    vitrine check es.frag b.vert toy.glsl
    vitrine check --compile good.frag
    assert_refused "es.frag:3: error" check --compile es.frag
    assert_refused "b.vert:3: error" check --compile b.vert
    assert_refused "toy.glsl:1: error" check --compile toy.glsl
}
