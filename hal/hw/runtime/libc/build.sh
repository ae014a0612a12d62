#!/usr/bin/env bash
# Usage: build.sh FOLDER ARCHIVER COMPILER... FLAG...
# Puts a C library for those flags in FOLDER: newlib/include, and libnewlib.a for the linker. It is
# newlib, compiled from source once for each CPU and kept in the user's cache.
set -euo pipefail
shopt -s extglob
export LC_ALL=C CCACHE_DISABLE=1

here=$(cd "$(dirname "$0")" && pwd)
out=$(cd "$1" && pwd)
archiver=$2
compiler=("${@:3}")
sources=(/usr/src/newlib/newlib-*.tar.*)
tarball=${VITRINE_NEWLIB:-${sources[-1]}}
remedy="install Debian's newlib-source, or set VITRINE_NEWLIB to a newlib source archive"

# compile FLAG...: compiles the files named on standard input into the current folder.
compile() {
    xargs -r -d '\n' -n 12 -P "$(getconf _NPROCESSORS_ONLN)" "${compiler[@]}" -Os -w -fno-builtin -c "$@"
}

compile_system_calls() {
    printf '%s\n' "$here"/*.c | compile -I"$here/../../../.." -I"$here/../../../../core/include" "$@"
}

# Each line of members.txt becomes a file in members/, whose name is unique.
write_members() {
    local pattern macros macro file name
    mkdir members
    while read -r pattern macros; do
        [[ $pattern == lib* ]] || continue
        for file in $pattern; do
            [[ -f $file ]] || continue
            name=${file//\//-}
            {
                for macro in $macros; do echo "#define ${macro/=/ }"; done
                echo "#include \"../$file\""
            } >"members/${name%.*}${macros//[ =]/-}.${name##*.}"
        done
    done <"$here/members.txt"
}

# build_from_source FOLDER
build_from_source() (
    mkdir -p "$1/source" && cd "$1/source"
    tar -xf "$tarball" --strip-components=2 --wildcards --exclude={sys/linux,iconv,test} \
        '*/newlib/libc/*' '*/newlib/libm/*'
    cp -r libc/include ../include
    cp "$here/newlib.h" ../include
    # On MIPS it would reach errno through a global pointer, which start-up does not set.
    sed -i 's/__attribute__((__section__(".sdata")))//' ../include/sys/config.h
    local cpu
    cpu=$("${compiler[@]}" -dumpmachine)
    cpu=${cpu%%-*} && ln -s "machine/${cpu%el}" libc/cpu
    [[ ! -d libc/cpu/machine ]] || cp libc/cpu/machine/* ../include/machine
    write_members
    printf '%s\n' members/* |
        compile -isystem ../include -Ilibc/time -Ilibm/common -std=gnu11 -D_COMPILING_NEWLIB -D_LIBC -D_DEFAULT_SOURCE
    compile_system_calls -isystem ../include
    "$archiver" rcs ../libc.a ./*.o
    cd .. && rm -rf source
)

use_source() {
    local cache=${XDG_CACHE_HOME:-${HOME:-$out}/.cache}/vitrine
    { mkdir -p "$cache" && [[ -w $cache ]]; } 2>/dev/null || cache=$out
    local built=$cache/newlib-$key
    # Builds that run at the same time wait for the first.
    exec 9>"$built.lock"
    flock 9
    if [[ ! -f $built/libc.a ]]; then
        echo "Compiling the C library for this CPU, once, into $built"
        rm -rf "$built" "$built.new"
        build_from_source "$built.new"
        mv "$built.new" "$built"
    fi
    cp -r "$built/include" "$out/newlib"
    cp "$built/libc.a" "$out/libnewlib.a"
}

compiler_has_newlib() {
    "${compiler[@]}" -fsyntax-only -include newlib.h -x c /dev/null 2>/dev/null &&
        [[ $("${compiler[@]}" -print-file-name=libc.a) == /* ]]
}

use_compilers_own() (
    echo "Using the compiler's own C library, whose printf may lack %zu. For a full one, $remedy."
    cd "$out/newlib"
    compile_system_calls
    "$archiver" rcs ../libnewlib-system.a ./*.o
    echo 'GROUP(libnewlib-system.a -lc -lm)' >../libnewlib.a
)

# An app that needs no C library still builds. One that does is told what to install.
use_none() {
    local header
    for header in assert ctype errno inttypes locale math setjmp signal stdio stdlib string time; do
        echo "#error \"<$header.h> needs a C library: $remedy\"" >"$out/newlib/include/$header.h"
    done
    echo '/* There is no C library. */' >"$out/libnewlib.a"
}

if [[ -f $tarball ]]; then
    way=use_source
elif compiler_has_newlib; then
    way=use_compilers_own
else
    way=use_none
fi

# A -B folder's name differs from one project to the next, and does not change the code.
key=$({
    echo "$way"
    printf '%s\n' "${compiler[@]}" | grep -v -e '^-B' -e 'ccache$'
    "${compiler[@]}" --version
    cat "$here"/* "$here"/../app.h "$here"/../../../../core/include/vitrine/{app,hal}.h
    [[ ! -f $tarball ]] || cksum <"$tarball"
} | sha256sum | cut -c-16)

stamp="/* $key */"
if [[ ! -f $out/libnewlib.a || $(cat "$out/newlib-stamp.h" 2>/dev/null) != "$stamp" ]]; then
    rm -rf "$out"/{newlib,libnewlib.a,libnewlib-system.a,newlib-stamp.h}
    mkdir -p "$out/newlib/include"
    "$way"
    echo "$stamp" >"$out/newlib-stamp.h"
fi
