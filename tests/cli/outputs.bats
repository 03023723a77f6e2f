#!/usr/bin/env bats
# Outputs that take frames in order: standard output, APNG, video and sheets.
load helpers

setup() {
    enter_scratch_folder
    write_ramp ramp.glsl
    CLIP=(ramp.glsl --frames 6 --fps 5 -j 3)
    echo '{"background": "transparent", "objects": [{"shape": "sphere"}], "samples": 1}' >clear.json
}

probe() {
    ffprobe -v error -count_frames -show_entries "stream=$2" -of csv=p=0 "$1"
}

# assert_ramp FILE TOLERANCE: its frames have the colours that the shader drew, in order.
assert_ramp() {
    pixels "$1" | awk -v limit="$2" '
        function off(a, b) { return a - b > limit || b - a > limit }
        off($1, 51 * (NR - 1)) || off($2, 64) || off($3, 191) { print "frame " NR - 1 ": " $0; bad = 1 }
        END { exit bad || NR != 6 }'
}

@test "standard output carries the same bytes as the files, in order" {
    vitrine render "${CLIP[@]}" --size 16
    vitrine render "${CLIP[@]}" --size 16 -o - | cmp - <(cat out/*.png)
}

@test "an APNG has every frame, and the same bytes with any -j" {
    vitrine render "${CLIP[@]}" --size 16 -o a.apng
    vitrine render "${CLIP[@]}" --size 16 -o b.apng -j 1
    cmp a.apng b.apng
    assert_ramp a.apng 0
    assert_equal "$(probe a.apng r_frame_rate)" 5/1
}

@test "an MP4 is tagged, keeps its colours, and pads an odd size" {
    # shellcheck disable=SC2016
    local name='-a b;$(touch x):c.mp4'
    run vitrine render "${CLIP[@]}" --size 33x17 -o "$name"
    assert_output_has "padded to 34x18"
    assert_files . "$name" clear.json ramp.glsl
    assert_equal "$(probe "./$name" width,height,pix_fmt,color_space,color_transfer,r_frame_rate)" \
        34,18,yuv420p,bt709,iec61966-2-1,5/1
    assert_ramp "./$name" 4
}

@test "WebM and GIF keep an odd size and their colours" {
    for file in a.webm a.gif; do
        vitrine render "${CLIP[@]}" --size 33x17 -o $file
        assert_equal "$(probe $file width,height)" 33,17
        assert_ramp $file 4
    done
}

@test "WebM and GIF keep transparency, and MP4 says that it cannot" {
    vitrine render clear.json --size 32x16 -o a.webm
    vitrine render clear.json --size 32x16 -o a.gif
    assert_equal "$(pixels a.webm -c:v libvpx-vp9 | cut -d' ' -f4) $(pixels a.gif | cut -d' ' -f4)" "0 0"
    run vitrine render clear.json --size 32x16 -o a.mp4
    assert_output_has "no transparency"
}

@test "a clip that starts opaque can fade out" {
    echo 'uniform float u_time; void main() { gl_FragColor = vec4(1, 0, 0, 1.0 - u_time); }' >fade.frag
    for file in a.apng a.webm; do
        vitrine render fade.frag --size 16 --frames 2 --fps 1 -o $file
    done
    assert_equal "$({ pixels a.apng && pixels a.webm -c:v libvpx-vp9; } | cut -d' ' -f4 | xargs)" "255 0 255 0"
}

@test "closed standard streams do not spoil a video" {
    vitrine render "${CLIP[@]}" --size 17 -o a.mp4 <&- >&- 2>&-
    assert_ramp a.mp4 4
}

@test "each map gets a video of its own" {
    vitrine bake bricks --maps color,height --size 16 --frames 3 -o '{map}.mp4'
    assert_equal "$(probe color.mp4 nb_read_frames) $(probe height.mp4 nb_read_frames)" "3 3"
}

# Prints the red at the corner of each rectangle in a sheet's index.
reds_of_cells() {
    jq -r '.frames[] | "\(.x):\(.y)"' "$1.json" | while read -r corner; do
        ffmpeg -v error -nostdin -i "$1.png" -vf "format=rgba,crop=1:1:$corner" -f rawvideo - |
            od -An -tu1 -N1
    done | xargs
}

@test "a sheet has each frame where its index says, and overflows onto pages" {
    vitrine render "${CLIP[@]}" --size 8x4 --sheet 2x2
    assert_files out ramp_sheet_000{0,1}.{json,png}
    assert_equal "$(png_size out/ramp_sheet_0001.png)" 16x8
    assert_equal "$(reds_of_cells out/ramp_sheet_0000) $(reds_of_cells out/ramp_sheet_0001)" \
        "0 51 102 153 204 255"
    assert_equal "$(jq -c '.frames[1]' out/ramp_sheet_0001.json)" \
        '{"name":"ramp","frame":5,"time":1,"x":8,"y":0,"width":8,"height":4}'
}

@test "stills of several inputs or values share a contact sheet" {
    echo 'nonsense' >broken.glsl
    run vitrine bake checker broken.glsl bricks --size 8 --sheet 3x1
    assert_status 2
    assert_equal "$(jq -c '[.frames[].name]' out/contact_color_sheet.json)" '["checker","bricks"]'
    vitrine bake bricks --size 8 --sweep seed=1,2 --sheet 2x1 -o strip.png
    assert_equal "$(jq -c '[.frames[].sweep]' strip.json)" '["seed=1","seed=2"]'
    assert_refused "give one --size" bake bricks --sweep size=8,16 --sheet 2x1
    assert_refused "over the limit" bake bricks --sheet 100x1
}

@test "a clip that fails leaves no video, and the next one is written" {
    echo 'nonsense' >broken.glsl
    run vitrine render broken.glsl "${CLIP[@]}" --size 16 -o 'out/{name}.mp4'
    assert_status 2
    assert_files out ramp.mp4
}

@test "a fractional rate is exact" {
    for file in a.mp4 a.webm a.apng; do
        vitrine render ramp.glsl --size 16 --frames 8 --fps 30000/1001 -o $file
        assert_equal "$(probe $file r_frame_rate)" 30000/1001
    done
    assert_refused "expected a number" render ramp.glsl --fps 0/0
}

@test "a GIF above 50 frames a second drops frames and keeps its length" {
    run vitrine render ramp.glsl --size 8 --frames 24 --fps 120 -o a.gif
    assert_output_has "some frames are left out"
    assert_equal "$(ffprobe -v error -min_delay 0 -show_entries packet=duration -of csv=p=0 a.gif | xargs)" \
        "2 2 2 2 2 2 2 2 2 2"
    # The last frame's mean red: one pixel would depend on how this ffmpeg dithers.
    ffmpeg -v error -i a.gif -vf scale=1:1:flags=area -pix_fmt rgb24 -update 1 last.png
    [ "$(reds last.png)" -gt 44 ]
}

@test "a transparent GIF has no black blob for a shadow" {
    local scene=(clear.json --size 48 --set 'lights=[{"type": "directional", "intensity": 9}]' --set
        'objects=[{"shape": "sphere", "position": [0, 1, 0], "material": {"type": "unlit", "color": "#ffffff"}},
                  {"shape": {"type": "plane", "size": [9, 9]}, "material": "ground"}]')
    count_black() {
        ffmpeg -v error -nostdin -i "$1" -pix_fmt rgba -f rawvideo - | od -An -v -tu1 -w4 |
            awk '$1 < 40 && $4 > 127 { count++ } END { print count + 0 }'
    }
    vitrine render "${scene[@]}" -o a.png
    vitrine render "${scene[@]}" -o a.gif
    [ "$(count_black a.png)" -gt 20 ]
    assert_equal "$(count_black a.gif)" 0
}

@test "{#} is a literal #, and %04d gets a hint" {
    vitrine render ramp.glsl --size 8 --frames 2 -o 'out/##_take{#}2.png'
    vitrine render ramp.glsl --size 8 --frames 2 -o 'out/C{#}.apng'
    run vitrine render ramp.glsl --size 8 -o 'out/f%04d.png'
    assert_output_has "write #### for the frame number"
    assert_files out '00_take#2.png' '01_take#2.png' 'C#.apng' f%04d.png
}
