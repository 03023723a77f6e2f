#!/usr/bin/env bats
# The command line of render and bake, and the names of their files.
load helpers

setup() {
    enter_scratch_folder
    write_ramp ramp.glsl
}

@test "a folder gets NAME.png for a still and numbered frames for a clip" {
    vitrine render ramp.glsl --size 8x4
    vitrine --size=8 --frames 20 -oclip/ render --range 0-4:2,19 ramp.glsl
    vitrine render ramp.glsl --size 8 --frames 20 --time 100 -o late
    assert_files . clip/ramp_00{00,02,04,19}.png late/ramp.png out/ramp.png ramp.glsl
    assert_equal "$(png_size out/ramp.png)" 8x4
    pngcheck -q ./*/*.png
}

@test "frame i is at i / fps seconds, and --time gives the same file" {
    vitrine render ramp.glsl --size 8 --frames 4 --fps 5 -o 'f_##.png'
    vitrine render ramp.glsl --size 8 --frames 4 --fps 5 --time 0.4 -o still.png
    assert_equal "$(reds f_*.png)" "0 51 102 153"
    cmp f_02.png still.png
}

@test "bake adds the map, and the name of each of a preset's textures" {
    echo '{"textures": {"a": "checker", "b": "bricks"}}' >two.json
    vitrine bake checker two.json --size 8
    vitrine bake bricks --size 8 --maps height,normal --frames 2 --depth 16 -o maps/
    assert_files out checker_color.png two_{a,b}_color.png
    assert_files maps bricks_{height,normal}_000{0,1}.png
    pngcheck maps/bricks_normal_0000.png | grep -q '48-bit RGB'
}

@test "sweeps multiply, and each value reaches the picture" {
    echo '{"show": "c", "textures": {"c": {"type": "checker"}}}' >flat.json
    vitrine render flat.json --size 8 --sweep 'textures.c.colors=["#100000","#100000"],["#200000","#200000"]' \
        --sweep seed=1..2:2
    assert_files out flat_colors={"100000,100000","200000,200000"}_seed={1,2}.png
    assert_equal "$(reds out/*)" "16 16 32 32"
}

@test "a preset on standard input can be swept" {
    echo '{"show": "checker"}' | vitrine render - --sweep size=4,6 -o '{name}-{sweep}.png'
    assert_equal "$(png_size stdin-size=6.png)" 6x6
}

@test "two outputs with one name are refused before any work" {
    mkdir other && write_ramp other/ramp.glsl
    assert_refused "same name" render ramp.glsl other/ramp.glsl
    assert_refused "add {name}" bake checker bricks -o x.png
    assert_refused "add {map}" bake bricks --maps color,normal -o x.mp4
    assert_refused "add {sweep}" render ramp.glsl --sweep seed=1,2 -o 'x_#.png'
    assert_files . other/ramp.glsl ramp.glsl
}

@test "an output never overwrites an input" {
    vitrine render ramp.glsl --size 8 -o wood.png
    ln -s . alias
    echo '{"show": "wood.png"}' >desk.json
    cp wood.png before
    assert_refused "overwrite the input" render desk.json -o alias/wood.png
    assert_refused "overwrite the input desk.json" render desk.json --size 8 --sheet 1x1 -o desk.png
    cmp wood.png before
}

@test "a bad input exits 2, and the rest of the batch goes on" {
    echo '{"exposure": "big"}' >bad.json
    echo 'void mainImage(out vec4 c, in vec2 p) { c = nonsense; }' >broken.glsl
    run vitrine render bad.json missing.json broken.glsl ramp.glsl --size 8 --frames 3 --sweep seed=1,2 -o 'out/{sweep}{name}#.png'
    assert_status 2
    assert_output_has missing.json
    assert_equal "$(grep -c 'error: broken.glsl' <<<"$output")" 1
    assert_files out seed={1,2}ramp{0,1,2}.png
}

@test "an option that cannot apply is refused" {
    assert_refused "option of bake" render ramp.glsl --maps normal
    assert_refused "option of render" bake checker --pass depth
    assert_refused "--turntable" bake checker --turntable 4
    assert_refused "needs a scene" render ramp.glsl --turntable 4
    assert_refused "needs a scene" render ramp.glsl --pass depth
    assert_refused "leave out --frames" render ramp.glsl --turntable 4 --frames 5
    assert_refused "one of them" render ramp.glsl --time 1 --range 0
    assert_refused "last frame is 2" render ramp.glsl --frames 3 --range 0-3
    assert_refused "no input has one" bake checker -D X
    assert_refused "--normals" bake checker --normals directx
    assert_refused "--compression" render ramp.glsl --compression small -o x.mp4
    assert_refused "--resume" render ramp.glsl --resume -o -
    assert_refused "--sheet" render ramp.glsl --sheet 2x2 -o x.gif
    assert_refused "cannot be split" render ramp.glsl --frames 4 --shard 0/2 -o x.apng
    assert_files . ramp.glsl
}

@test "typos get a suggestion, and all faults are listed" {
    assert_refused 'did you mean "render"' rendre ramp.glsl
    assert_refused "did you mean --frames" render ramp.glsl --frmaes 3
    assert_refused 'did you mean "normal"' bake checker --maps color,nromal
    assert_refused "decimal comma" render ramp.glsl --fps 23,976
    assert_refused "needs a value" render ramp.glsl --size --loop
    assert_refused "too few arguments" render
    assert_refused "--size 0" render ramp.glsl --size 0 --range x -o a.tif
    assert_output_has "--range x"
    assert_output_has "-o a.tif"
}

@test "messages go to standard error, and --quiet leaves none" {
    run --separate-stderr vitrine render ramp.glsl --size 8 --stats
    assert_equal "$output" ""
    # shellcheck disable=SC2154
    [[ $stderr == *"Wrote out/ramp.png"*encoding*total* ]]
    run vitrine render ramp.glsl --size 8 --quiet
    assert_equal "$status:$output" "0:"
}

@test "a terminal gets a bar and colour, unless NO_COLOR is set" {
    local command="$VITRINE render ramp.glsl missing.json --size 8 --frames 3"
    run env -u NO_COLOR TERM=xterm script -qec "$command" /dev/null
    assert_output_has "-] 0/3 frames"
    assert_output_has $'\e['
    run env NO_COLOR=1 TERM=xterm script -qec "$command" /dev/null
    assert_output_lacks $'\e'
}

@test "a warning from several workers is shown once" {
    echo 'void mainImage(out vec4 c, in vec2 p) { c = texture(iChannel0, p); }' >unbound.glsl
    run vitrine render unbound.glsl --size 8 --frames 6 -j 3
    assert_equal "$status $(grep -c warning: <<<"$output")" "0 1"
}

@test "--compression small makes a smaller file of the same pixels" {
    vitrine bake bricks --size 128 -o fast.png
    vitrine bake bricks --size 128 -o small.png --compression small
    vitrine compare --exact fast.png small.png
    (($(stat -c %s small.png) < $(stat -c %s fast.png)))
}

@test "the manual has every option of render and bake" {
    for option in $({ vitrine render --help && vitrine bake --help; } | grep -oE -- ' --[a-z]+' | sort -u); do
        grep -q -- "$option\b" "$ROOT/man/vitrine.1.md" || fail "$option is not in the manual"
    done
}

completions() {
    COMP_WORDS=(vitrine "$@") COMP_CWORD=$#
    _vitrine "$VITRINE" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "bash completes commands, options and choices" {
    # shellcheck source=src/cli/completion.bash
    source "$ROOT/src/cli/completion.bash"
    assert_equal "$(completions re)" render
    assert_equal "$(completions bake --sh)" "--sheet --shard"
    assert_equal "$(completions bake --loop --ma)" --maps
    assert_equal "$(completions bake --maps color,no)" color,normal
    assert_equal "$(completions render -o '')" ""
}
