# shellcheck shell=bash
# The parts of ./dev bench that count drawing calls and sizes. Each is one build of the library, and
# its speeds and sizes come from the same objects.

DRAWING_PARTS=(pages avr rgb565 gray4 rgb444)
: "${out:?is where to build}"

# choose_build PART: sets cpu, tools, compile and link.
choose_build() {
    local format=$1 formats=VIT_FORMATS_${1^^}
    cpu=arm
    tools=arm-none-eabi
    compile=(-std=c11 -g -Os -ffunction-sections -fdata-sections -I. -Icore/include)
    link=("-Wl,--gc-sections")
    case $1 in
    pages | avr) format=mono_pages formats=VIT_FORMATS_PAGES ;;
    rgb565) format=rgb565_be ;;&
    *) compile+=(-DCOLOUR) ;;
    esac
    if [[ $1 == avr ]]; then
        cpu=avr
        tools=avr
        compile+=(-mmcu=atmega328p -gdwarf-2)
        link+=("-Wl,--defsym=__stack=0xFFF") # PROBE_AVR_RAM_END
    else
        compile+=(-mcpu=cortex-m0plus -mthumb)
        link+=(--specs=nano.specs -nostartfiles -e main "-Wl,-Ttext=0,-Tdata=0x20000000,-n")
    fi
    compile=("$tools-gcc" "${compile[@]}" "-DFORMAT=vit_format_$format" "-DVIT_FORMATS=$formats")
}

# build_library FOLDER [OPTION...]
build_library() {
    local source
    rm -rf "${out:?}/$1"
    mkdir -p "$out/$1"
    for source in core/src/{draw/*,fonts/font_5x7,drivers/common/link,drivers/ssd1306/*}.c; do
        "${compile[@]}" "${@:2}" -c "$source" -o "$out/$1/${source//\//_}.o"
    done
}

# build_program FOLDER NAME SOURCE [OPTION...]
build_program() {
    "${compile[@]}" "${link[@]}" "${@:4}" "bench/$3" "$out/$1"/*.o -o "$out/$1/$2.elf"
}

# size_rows FOLDER NAME [OPTION...]
size_rows() {
    local text data bss
    build_program "$1" "$2" size.c "${@:3}"
    read -r text data bss _ < <("$tools-size" "$out/$1/$2.elf" | tail -1)
    row "$1_flash_$2" $((text + data))
    row "$1_ram_$2" $((data + bss))
}

measure_sizes() {
    if [[ $1 == pages || $1 == avr ]]; then
        size_rows "$1" small
        size_rows "$1" strip -DSTRIP
    fi
    size_rows "$1" all -DALL
}

# measure_drawing PART
measure_drawing() {
    choose_build "$1"
    build_library "$1"
    measure_sizes "$1"
    build_program "$1" calls calls.c
    "$out/count" "$cpu" "$out/$1/calls.elf" '*' | sed "s/^/$1_/"
    if [[ $1 == pages || $1 == avr ]]; then
        build_library "$1_unflagged" -UVIT_FORMATS
        size_rows "$1_unflagged" small
    elif [[ $1 == rgb565 ]]; then
        build_library "$1_buffered" -DVIT_BUFFERED_ONLY
        size_rows "$1_buffered" all -DALL
    fi
}

# profile ROW: bytes by symbol for a row of flash or RAM, and the count by function for a call.
profile() {
    local part=${1%%_*} name=${1#*_}
    if [[ " ${DRAWING_PARTS[*]} " != *" $part "* ]]; then
        echo "dev: '$1' is not a row of drawing, such as pages_line or avr_flash_small" >&2
        exit 2
    fi
    choose_build "$part"
    build_library "$part"
    if [[ $name == flash_* || $name == ram_* ]]; then
        local kinds='[^bB]'
        [[ $name == flash_* ]] || kinds='[bBdD]'
        measure_sizes "$part" >/dev/null
        "$tools-nm" --size-sort --reverse-sort --radix=d "$out/$part/${name#*_}.elf" |
            awk "\$2 ~ /$kinds/"' { printf "%8d  %s\n", $1, $3 }'
        return
    fi
    build_program "$part" calls calls.c
    "$out/count" "$cpu" "$out/$part/calls.elf" "$name" --profile >"$out/profile.tsv"
    if [[ ! -s $out/profile.tsv ]]; then
        echo "dev: the part '$part' has no row '$name'" >&2
        exit 2
    fi
    cut -f1 "$out/profile.tsv" | "$tools-addr2line" -f -e "$out/$part/calls.elf" | sed -n '1~2p' |
        paste - "$out/profile.tsv" |
        awk '{ sum[$1] += $3 } END { for (name in sum) printf "%10.1f  %s\n", sum[name], name }' |
        sort -rn
}
