#!/usr/bin/env bash
# fuzz [TARGET...] [SECONDS]  fuzz the readers and the models, 300 s of CPU each unless told
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh

inputs=tests/fuzz/inputs
work=build/fuzz/work
seconds=300
targets=()
for argument in "$@"; do
    if [[ $argument =~ ^[1-9][0-9]*$ ]]; then
        seconds=$argument
    elif [[ $argument =~ ^[a-z0-9_]+$ && -d $inputs/$argument ]]; then
        targets+=("$argument")
    else
        echo "dev: there is no fuzz target '$argument'. The targets are: $(cd $inputs && echo *)" >&2
        exit 2
    fi
done
((${#targets[@]} > 0)) || read -ra targets < <(cd $inputs && echo *)

need "${BUILD_PACKAGES[@]}" check clang libclang-rt-dev llvm
# Tracing comparisons would make the pixel loops several times slower.
flags='-fsanitize=fuzzer-no-link -fsanitize=float-cast-overflow -fno-sanitize-recover=all'
CC=clang configure build/fuzz -Dtests=true -Dauto_features=enabled -Dwerror=false -Db_lundef=false \
    -Db_sanitize=address,undefined -Dc_args="$flags -fno-sanitize-coverage=trace-cmp,stack-depth"
compile build/fuzz tests/fuzz/fuzzer

# The corpus grows in build/ from run to run. It starts from the inputs that are kept in the tree.
plant() {
    local file
    mkdir -p "$work/$1/corpus"
    for file in "$inputs/$1"/{seed,found}-*; do
        if [[ $file == *.bytes ]]; then
            sed 's/#.*//' "$file" | tr -dc '0-9A-F' | basenc --decode --base16
        elif [[ -f $file ]]; then
            cat "$file"
        fi >"$work/$1/corpus/${file##*/}"
    done
}

# The limit is on CPU time, so that a busy machine does not shorten the search.
fuzz() {
    local folder=$work/$1 options=() status=0 TIMEFORMAT='%U %S'
    [[ ! -f $inputs/$1/dictionary ]] || options=(-dict="$inputs/$1/dictionary")
    plant "$1"
    time (
        ulimit -S -t "$seconds"
        VITRINE_FUZZ=$1 build/fuzz/tests/fuzz/fuzzer "${options[@]}" \
            -max_len=2048 -timeout=120 -purge_allocator_interval=-1 -print_final_stats=1 \
            -entropic_scale_per_exec_time=1 -artifact_prefix="$folder/" "$folder/corpus"
    ) &>"$folder/log" || status=$?
    printf '%-12s %4d s of CPU, %s\n' "$1" \
        "$(awk 'END { print int($1 + $2 + 0.5) }' "$folder/log")" \
        "$(sed -n 's/^stat::number_of_executed_units: *\(.*\)/\1 inputs/p' "$folder/log")"
    if ((status != 0)); then
        grep -E '^(fuzz:|SUMMARY|.*runtime error|.*Test unit written)' "$folder/log" || true
        echo "$1 failed: see $folder/log"
        return 1
    fi
}

export -f plant fuzz
export inputs work seconds UBSAN_OPTIONS=print_stacktrace=1
export ASAN_OPTIONS=quarantine_size_mb=8:malloc_context_size=4:allocator_release_to_os_interval_ms=-1
# shellcheck disable=SC2016
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$1"' fuzz
