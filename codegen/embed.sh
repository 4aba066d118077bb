#!/bin/sh
# Writes C that holds the given files, for `basalt emit --standalone`.
set -eu
echo '#include "codegen/runtime_sources.h"'
number=0
for file in "$@"; do
    echo "static const unsigned char text_${number}[] = {"
    sed 's|^#include "runtime/[a-z]*/|#include "|' "$file" | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    number=$((number + 1))
done
echo 'const RuntimeSource runtime_sources[] = {'
number=0
for file in "$@"; do
    echo "{\"${file##*/}\", text_$number},"
    number=$((number + 1))
done
echo '{0, 0}};'
