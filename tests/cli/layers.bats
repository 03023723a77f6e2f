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

# Prints "FILE HEADER" for each #include "HEADER" below the working directory.
includes() {
    grep -r --include='*.[ch]' '^#include "' -- * | sed -E 's/:#include "([^"]*)".*/ \1/'
}

@test "the table has every folder and subfolder" {
    cd "$ROOT/src"
    diff <(layers | cut -d ' ' -f 1 | sort) <(find . -mindepth 1 -type d -printf '%P\n' | sort)
}

@test "a folder includes only from the rows above it" {
    cd "$ROOT/src"
    [ "$(includes | wc -l)" -gt 500 ]
    run awk 'function folder(path) { sub(/\/[^\/]*$/, "", path); return path }
        NR == FNR { row[$1] = $2; next }
        { from = folder($1); to = folder($2) }
        from != to && !(to in row && row[to] < row[from])' <(layers) <(includes)
    [ -z "$output" ] || fail "$output"
}

@test "no modules include each other in a cycle" {
    cd "$ROOT/src"
    includes | sed -E 's/\.[ch]( |$)/\1/g' | tsort >/dev/null
}

@test "GL is called only where the table says" {
    cd "$ROOT/src"
    mapfile -t folders < <(layers | awk '$3 == "no" { print $1 }')
    [ "${#folders[@]}" -gt 5 ]
    run find "${folders[@]}" -maxdepth 1 -type f -exec grep -HnE '\be?gl[A-Z][A-Za-z0-9]+\(' {} +
    [ -z "$output" ] || fail "$output"
}
