#!/usr/bin/env bats
# The layers of vitrine-internals(7).

load helpers

# Prints "FOLDER ROW GL" for each folder in the manual's table.
layers() {
    awk -F '|' '/^# / { inside = /LAYERS/ }
        inside && $2 ~ /`/ { row++; gsub(/[`,]/, "", $2); count = split($2, folders, " ")
                             for (i = 1; i <= count; i++) print folders[i], row, $4 }' \
        "$ROOT/man/vitrine-internals.7.md"
}

@test "a folder includes only from the rows above it" {
    cd "$ROOT/src"
    [ "$(layers | cut -d ' ' -f 1 | sort)" = "$(ls)" ]
    run awk -F '[/": ]' 'NR == FNR { row[$1] = $2; next }
        { included = $0; sub(/.*#include "/, "", included); sub(/\/.*/, "", included) }
        included != $1 && row[included] >= row[$1]' <(layers) <(grep -r '^#include "' -- *)
    [ -z "$output" ] || fail "$output"
}

@test "GL is called only where the table says" {
    cd "$ROOT/src"
    mapfile -t folders < <(layers | awk '$3 == "no" { print $1 }')
    [ "${#folders[@]}" -gt 5 ]
    run grep -rnE '\be?gl[A-Z][A-Za-z0-9]+\(' "${folders[@]}"
    [ -z "$output" ] || fail "$output"
}
