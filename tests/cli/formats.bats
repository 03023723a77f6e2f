#!/usr/bin/env bats
# EXR, JPEG, WebP and 16-bit PNG, as ffmpeg reads them back; dithering and padding.
load helpers

setup() {
    enter_scratch_folder
    write_ramp ramp.glsl
    # A wall that fills the picture, 3 units away, and gives off the light (4, 1, 0.25).
    cat >wall.json <<'JSON'
{"size": [8, 8], "samples": 1, "camera": {"position": [0, 0, 4], "target": [0, 0, 0], "fov": 10},
 "objects": [{"shape": {"type": "box", "size": [2, 2, 2]},
              "material": {"type": "unlit", "color": [4, 1, 0.25]}}]}
JSON
}

write_shader() {
    echo "void main() { vec2 p = gl_FragCoord.xy; gl_FragColor = $2; }" >"$1"
}

pixel_format() {
    ffprobe -v error -show_entries stream=pix_fmt -of csv=p=0 "$1"
}

# floats FILE [X:Y]: prints a pixel of an EXR as "R G B A", "R G B" or "Y". ffmpeg puts green first.
floats() {
    ffmpeg -v error -nostdin -i "$1" -vf "crop=1:1:${2:-0:0}" -f rawvideo - | od -An -v -tf4 -w16 |
        awk 'NF == 1 { print $1; next } { print $3, $1, $2, $4 }'
}

# samples FILE PIXEL-FORMAT BYTES: prints every sample, a line each.
samples() {
    ffmpeg -v error -nostdin -i "$1" -pix_fmt "$2" -f rawvideo - | od -An -v "-tu$3" "-w$3" | tr -d ' '
}

# assert_near "NUMBER..." "NUMBER..." TOLERANCE
assert_near() {
    awk -v got="$1" -v expected="$2" -v limit="$3" 'BEGIN {
        if ((count = split(got, a)) != split(expected, b)) exit 1
        for (i = 1; i <= count; i++) if (a[i] - b[i] > limit || b[i] - a[i] > limit) exit 1 }' ||
        fail "got:      $1" "expected: $2"
}

# The type of an EXR's channel G or Y: 1 is half, and 2 float.
exr_type() {
    od -An -v -tx1 -N200 "$1" | xargs | grep -oP '00 (47|59) 00 0\K[12](?= 00 00 00)'
}

@test "an EXR has the light after the exposure and before the tone curve" {
    vitrine render wall.json --sweep exposure=0,1 -o 'a{sweep}.exr'
    assert_near "$(floats aexposure=0.exr) $(floats aexposure=1.exr)" "4 1 0.25 8 2 0.5" 0.002
    vitrine render wall.json --depth 32 --set 'effects=[{"type": "vignette", "amount": 0}]' -o b.exr
    assert_near "$(floats b.exr)" "4 1 0.25" 0.002
    assert_equal "$(exr_type aexposure=0.exr) $(exr_type b.exr)" "1 2"
}

@test "the passes in an EXR are floats in their own units" {
    for pass in depth normal object albedo; do
        vitrine render wall.json --pass $pass -o '{map}.exr'
        assert_equal "$(exr_type $pass.exr)" 2
    done
    assert_near "$(floats depth.exr) $(floats normal.exr) $(floats object.exr)" "3 0 0 1 1 1" 0.001
}

@test "a baked EXR has linear, premultiplied colour, and data as it is" {
    write_shader glow.frag 'vec4(0.5, 2, 0, 0.5)'
    vitrine render glow.frag --size 4 -o glow.exr
    assert_near "$(floats glow.exr)" "0.107 2.477 0 0.5" 0.002
    vitrine bake checker --size 4 --samples 1 --set 'colors=[[3, 0.5, 0], [3, 0.5, 0]]' -o checker.exr
    assert_near "$(floats checker.exr)" "3 0.5 0" 0.002
    for format in exr png; do
        vitrine bake bricks --size 32 --maps color,normal,height --depth 16 --format $format -o $format/
    done
    for map in color normal height; do
        vitrine compare png/bricks_$map.png exr/bricks_$map.exr
    done
}

@test "JPEG and WebP keep their colours, and a lower quality makes a smaller file" {
    for format in jpg webp; do
        vitrine render ramp.glsl --size 17 --time 0.6 -o a.$format
        assert_near "$(pixels a.$format)" "153 64 191 255" 2
        vitrine bake bricks --size 64 -o high.$format
        vitrine bake bricks --size 64 --quality 20 -o low.$format
        [ "$(wc -c <low.$format)" -lt "$(wc -c <high.$format)" ]
    done
    assert_equal "$(pixel_format high.jpg) $(pixel_format low.jpg)" "yuvj444p yuvj420p"
}

@test "WebP is lossless at quality 100, and for data" {
    vitrine bake bricks --size 33 --maps color,normal,roughness -o '{map}.png'
    vitrine bake bricks --size 33 --maps normal,roughness -o '{map}.webp'
    vitrine bake bricks --size 33 --quality 100 -o '{map}.webp'
    for map in color normal roughness; do
        cmp <(samples $map.webp rgba 1) <(samples $map.png rgba 1)
    done
}

@test "WebP keeps transparency, and JPEG says that it cannot" {
    write_shader veil.frag 'vec4(0.8, 0.4, 0, 0.25)'
    vitrine render veil.frag --size 16 -o a.webp
    assert_near "$(pixels a.webp)" "204 102 0 64" 2
    run vitrine render veil.frag --size 16 -o a.jpg
    assert_output_has "JPEG has no transparency"
    assert_near "$(pixels a.jpg)" "51 26 0 255" 2
}

# Older ffmpeg reads no animated WebP, so this puts each frame into a file of its own. It prints the
# frames' durations.
split_webp() {
    /usr/bin/python3 - "$1" <<'PYTHON'
import struct, sys
data, at, frame = open(sys.argv[1], "rb").read(), 12, 0
while at < len(data):
    kind, size = struct.unpack_from("<4sI", data, at)
    if kind == b"ANMF":
        print(int.from_bytes(data[at + 20:at + 23], "little"))
        body = b"WEBP" + data[at + 24:at + 8 + size]
        open(f"frame{frame}.webp", "wb").write(b"RIFF" + struct.pack("<I", len(body)) + body)
        frame += 1
    at += 8 + size + size % 2
PYTHON
}

@test "an animated WebP has every frame and the clip's length, with any -j" {
    local clip=(ramp.glsl --size 16 --frames 3 --fps 3 --quality 100)
    vitrine render "${clip[@]}" -j 2 -o a.webp
    vitrine render "${clip[@]}" -j 1 -o b.webp
    cmp a.webp b.webp
    assert_equal "$(split_webp a.webp | xargs)" "333 334 333"
    assert_equal "$(for frame in frame?.webp; do pixels "$frame"; done | xargs)" \
        "0 64 191 255 85 64 191 255 170 64 191 255"
    vitrine render "${clip[@]}" -o 'out/#.webp'
    assert_files out 0.webp 1.webp 2.webp
    vitrine render ramp.glsl --size 16 --frames 3 --fps 3 -o a.apng
    vitrine compare a.apng a.webp --exact
    vitrine render "${clip[@]}" --fps 4 -o c.webp
    run -1 vitrine compare a.webp c.webp
    assert_output_has "frame 1 is the first that fails"
}

@test "render writes 16-bit PNG files" {
    vitrine render wall.json --size 1 --depth 16 --set tonemap=none --set exposure=-3 -o a.png
    assert_near "$(samples a.png rgb48le 2 | xargs)" "48192 25465 12710" 2
    vitrine render ramp.glsl --size 1 --depth 16 --time 0.3 -o b.png
    assert_near "$(samples b.png rgb48le 2 | xargs)" "19661 16384 49151" 1
}

@test "dithering keeps the mean between two levels, and exact colours" {
    write_shader flat.frag 'vec4(100.25, 100, 255, 255) / 255.0'
    vitrine render flat.frag --size 32 --dither -o a.png
    assert_equal "$(pixel_format a.png)" rgb24
    assert_near "$(samples a.png rgb24 1 | awk '{ sum[NR % 3] += $1 }
        END { print sum[1] / 1024, sum[2] / 1024, sum[0] / 1024 }')" "100.25 100 255" 0.015
    assert_equal "$(samples a.png rgb24 1 | sort -nu | xargs)" "100 101 255"
    vitrine bake bricks --size 8 --maps color,height --dither -o '{map}.png'
    assert_equal "$(pixel_format color.png) $(pixel_format height.png)" "rgb24 gray16be"
}

@test "padding wraps or clamps each picture of a sheet, outside its rectangle" {
    write_shader columns.frag 'vec4(vec3(floor(p.x) + 10.0 * floor(p.y)) / 255.0, 1)'
    local sheet=(columns.frag --size 3x2 --frames 2 --sheet 2x1)
    top_row() { samples "$1" rgb24 1 | awk 'NR % 3 == 1' | head -10 | xargs; }
    vitrine bake "${sheet[@]}" --padding 1 -o wrap.png
    vitrine render "${sheet[@]}" --padding 1 -o clamp.png
    assert_equal "$(top_row wrap.png)" "2 0 1 2 0 2 0 1 2 0"
    assert_equal "$(top_row clamp.png)" "10 10 11 12 12 10 10 11 12 12"
    assert_equal "$(jq -c '[.width, .height, .padding, (.frames[1] | .x, .y, .width, .height)]' wrap.json)" \
        '[10,4,1,6,1,3,2]'
    vitrine render "${sheet[@]}" --padding 1:wrap -o a.exr
    vitrine bake "${sheet[@]}" --padding 1:clamp --quality 100 -o b.webp
    vitrine compare wrap.png a.exr
    vitrine compare clamp.png b.webp --exact
    assert_equal "$(jq -r .image a.json b.json | xargs)" "a.exr b.webp"
}

@test "--resume keeps whole files of every format, and no cut, changed or outdated one" {
    for format in exr jpg webp; do
        local work=(render ramp.glsl --size 16 --frames 4 -j 1 -o "$format/#.$format" --resume)
        vitrine "${work[@]}"
        cp -r $format whole
        truncate -s -1 $format/1.$format
        printf X | dd of=$format/2.$format bs=1 seek=$(($(wc -c <whole/2.$format) - 3)) conv=notrunc
        run vitrine "${work[@]}"
        assert_output_has "Kept 2 finished frames"
        diff -r whole $format
        rm -r whole
    done
    run vitrine "${work[@]}" --quality 50
    assert_output_lacks Kept
    vitrine render ramp.glsl --size 16 --frames 3 -o a.webp
    run vitrine render ramp.glsl --size 16 --frames 3 -o a.webp --resume
    assert_output_has "Kept 3 finished frames"
}

@test "a file that does not fit on the disk is not kept" {
    for file in a.exr a.jpg a.webp; do
        run bash -c 'ulimit -f 1; MESA_SHADER_CACHE_DISABLE=true "$@"' - \
            "$VITRINE" render ramp.glsl --size 256 --frames 24 -j 1 -o out/$file
        assert_status 3
        assert_files out
    done
}

@test "an EXR lights a scene and colours a surface" {
    vitrine render wall.json --size 16x8 -o light.exr
    echo '{"size": [4, 4], "background": "environment",
           "environment": {"type": "image", "file": "light.exr"}}' >sky.json
    vitrine render sky.json -o sky.exr
    vitrine render wall.json --set 'objects.0.material={"type": "unlit", "color": [1, 1, 1], "texture": "light.exr"}' -o a.exr
    assert_near "$(floats sky.exr) $(floats a.exr)" "4 1 0.25 4 1 0.25" 0.01
}

@test "compare sees differences above 1, in files and in folders" {
    vitrine render wall.json --format exr -o a/
    vitrine render wall.json --format exr --depth 32 -o b/
    vitrine render wall.json --format exr --set 'objects.0.material.color=[4.2, 1, 0.25]' -o c/
    vitrine compare a b
    run -1 vitrine compare a c --diff heat
    assert_files heat wall.exr.png
    vitrine render wall.json --set tonemap=none -o a/
    vitrine compare a/wall.png a/wall.exr
}

@test "options that a format cannot follow are refused" {
    assert_refused "--quality is for JPEG and WebP" render ramp.glsl --quality 50
    assert_refused "from 1 to 100" render ramp.glsl --quality 0 -o a.jpg
    assert_refused "--depth 16 is for" render ramp.glsl --depth 16 -o a.webp
    assert_refused "--depth 32 is for EXR" render ramp.glsl --depth 32
    assert_refused "16 or 32 bits" render ramp.glsl --depth 8 -o a.exr
    assert_refused "always have 16 bits" render wall.json --pass depth --depth 8
    assert_refused "--dither is for" render ramp.glsl --dither -o a.exr
    assert_refused "numbers of objects or cells" bake bricks --maps cell --dither
    assert_refused "--compression is for" render ramp.glsl --compression small -o a.exr
    assert_refused "different kinds of file" render ramp.glsl --format exr -o a.png
    assert_refused "add --sheet" render ramp.glsl --padding 2
    assert_refused "4:wrap" render ramp.glsl --sheet 1x1 --padding 2:mirror
    assert_refused "16383" render ramp.glsl --size 16384x1 -o a.webp
    assert_files . ramp.glsl wall.json
}
