#!/bin/sh
# Prints the C source of embedded_files for the files named on the command line.
set -eu
echo '#include "base/embedded.h"'
index=0
for file; do
    printf '__asm__(".section .rodata\\nfile%d: .incbin \\"%s\\"\\n.byte 0\\n.previous");\n' "$index" "$file"
    printf 'extern const char file%d[] __attribute__((visibility("hidden")));\n' "$index"
    index=$((index + 1))
done
echo 'const EmbeddedFile embedded_files[] = {'
index=0
for file; do
    printf '    {"%s", file%d, %d},\n' "$file" "$index" "$(wc -c <"$file")"
    index=$((index + 1))
done
echo '    {0}};'
