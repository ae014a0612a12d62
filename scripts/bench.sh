#!/usr/bin/env bash
# bench [PART...]         measure speed, size and bus traffic into build/bench.tsv
set -euo pipefail
source scripts/lib/packages.sh
source scripts/lib/meson.sh
export LC_ALL=C

# To add a row: print "NAME<TAB>VALUE" from a measure_ function, and describe it in bench/rows.tsv.
out=build/bench
source scripts/lib/bench_drawing.sh
source scripts/lib/bench_boot.sh
arm=(arm-none-eabi-gcc -std=c11 -g -I. -Icore/include -ffunction-sections -fdata-sections
    -nostartfiles "-Wl,--gc-sections")

row() {
    printf '%s\t%s\n' "$1" "$2"
}

# calculate EXPRESSION: to one decimal.
calculate() {
    awk "BEGIN { printf \"%.1f\", $1 }"
}

# reported FIELD: a whole number from the last report.
reported() {
    grep -om1 "\"$1\": *[0-9]*" "$out/report.json" | sed 's/.*: *//'
}

measure_wire() {
    cc -O2 -I. -Icore/include -Ihal/sim/include bench/wire.c build/host/core/libvitrine.a \
        build/host/hal/sim/libvitrine-sim.a -o "$out/wire"
    "$out/wire"
}

# The real SAM7-EX256 HAL under the CPU emulator, which charges time for instructions too.
measure_nokia_busy() {
    local built=build/cross/sam7-ex256 microseconds bytes
    "${arm[@]}" -mcpu=arm7tdmi -marm -O2 -nostdlib -Lhal/hw/runtime -T targets/sam7-ex256/link.ld \
        bench/flush_time.c -Wl,--whole-archive "$built"/targets/lib{board,main}.a \
        -Wl,--no-whole-archive "$built/core/libvitrine.a" -lgcc -o "$out/flush_time.elf"
    microseconds=$(build/vitrine boot "$out/flush_time.elf" --target sam7-ex256 --headless \
        --strict --for 2s --report "$out/report.json" | tr -d '\r')
    bytes=$("$out/wire" | sed -n 's/^wire_nokia\t//p')
    row nokia_busy "$(calculate "$bytes * $(reported busy_ns) / $(reported bytes) / $microseconds / 10")"
}

# A user's project on the Pico. The frame's 115200 bytes take 14746 us at 62.5 MHz.
measure_pico_busy() {
    local project=$out/pico name options microseconds
    rm -rf "$project"
    build/vitrine new "$project" >/dev/null
    cp bench/frame_time.c "$project/app.c"
    while read -r name options; do
        # shellcheck disable=SC2086
        "$project/board" build pico $options >/dev/null
        microseconds=$(build/vitrine boot "$project/build-pico/app.uf2" --target pico --headless \
            --strict --for 2s | tr -d '\r')
        row "$name" "$(calculate "100 * 14746 / $microseconds")"
    done <<<$'pico_busy\npico_busy_full --memory full'
}

# speed NAME ARGUMENT...: virtual time over CPU time, which other programs disturb less than they do
# wall time. The mean of five runs, start-up included.
speed() {
    local TIMEFORMAT='%3U + %3S'
    { time for _ in 1 2 3 4 5; do
        build/vitrine "${@:2}" --headless --report "$out/report.json" >/dev/null 2>&3
    done; } 3>&2 2>"$out/seconds"
    row "$1" "$(calculate "5 * $(reported virtual_time_ns) / 1e9 / ($(<"$out/seconds"))")"
}

measure_host() {
    local target virtual_ns
    for target in $(all_targets); do
        [[ $target != uno ]] || continue # the showcase does not fit
        speed "run_$target" run showcase --target "$target"
        # No longer than the tour, so that the idle loop after it does not flatter the figure.
        virtual_ns=$(reported virtual_time_ns)
        speed "boot_$target" boot "build/firmware/$target/showcase.elf" --target "$target" \
            --for "$((virtual_ns / 1000))us"
    done
}

# seconds COMMAND...: the wall time of one run.
seconds() {
    local TIMEFORMAT=%3R
    { time "$@" >/dev/null 2>&3; } 3>&2 2>&1
}

# record NAME: a trace on standard input becomes NAME.sr, sampled at 10 MHz.
record() {
    build/vitrine replay - --headless --vcd "$out/$1.vcd"
    rm -f "$out/$1.sr"
    sigrok-cli -I vcd -i "$out/$1.vcd" -o "$out/$1.sr"
}

# decode NAME CAPTURE
decode() {
    local ours theirs
    local replay=(build/vitrine replay "$2" --panel ssd1306-128x64 --headless --png "$out/$1.png")
    ours=$(seconds "${replay[@]}")
    theirs=$(seconds sigrok-cli -i "$2" -P spi:clk=CLK:mosi=MOSI:cs=CS)
    row "$1_speed" "$(calculate "$theirs / $ours")"
    if [[ $1 == capture ]]; then
        ours=$(seconds build/vitrine "$2" --headless --png "$out/$1.png")
        row guess_speed "$(calculate "$theirs / $ours")"
    fi
    /usr/bin/time -f %M -o "$out/kilobytes" "${replay[@]}" 2>/dev/null
    row "$1_memory" "$(calculate "$(<"$out/kilobytes") / 1000")"
}

# An SSD1306 on SPI at 1 MHz for 1.5 s. Most drivers send whole frames, which keeps the bus busy;
# the showcase sends what changed, which leaves it idle. VITRINE_BENCH_CAPTURE replaces the first.
measure_captures() {
    awk 'BEGIN {
        print "vitrine-trace 1\npanel ssd1306-128x64\nbus spi4 1MHz\ncmd 8D 14 20 00 A1 C8 AF"
        for (frame = 0; frame < 100; frame++) {
            printf "data"
            for (i = 0; i < 1024; i++) printf " %02X", (i * i + frame * i) % 251
            print "\nwait 6800us"
        }
    }' | record busy
    decode capture "${VITRINE_BENCH_CAPTURE:-$out/busy.sr}"

    build/vitrine run showcase --target micromite --headless --for 1500ms --trace "$out/run.trace"
    sed 's/^bus .*/bus spi4 1MHz/' "$out/run.trace" | record idle
    decode idle_capture "$out/idle.sr"
}

# measure_watch ROW FILE [FLAG...]
# In the real window, on an X server of its own. The subshell's trap stops both.
measure_watch() (
    cc -O2 bench/save_time.c -o "$out/save_time"
    exec 3< <(exec Xvfb -displayfd 1 -nolisten tcp -fbdir "$out" -screen 0 1024x768x24 2>/dev/null)
    server=$!
    read -r display <&3
    DISPLAY=:$display SDL_VIDEODRIVER=x11 build/vitrine run "${@:2}" --watch --plain \
        </dev/null >/dev/null 2>&1 &
    trap 'kill $! "$server"' EXIT
    milliseconds=$("$out/save_time" "$out/Xvfb_screen0" "$2")
    row "$1" "$milliseconds"
)

# measure PART
# The Pico's image, as ./dev firmware builds it. The RAM leaves out the stack and the pixel buffers.
measure_thermostat() {
    local elf=build/firmware/pico/thermostat.elf buffer
    buffer=$(arm-none-eabi-nm -S -t d "$elf" | awk '$4 ~ /^(buffer|strip)\./ { n += $2 } END { print n }')
    arm-none-eabi-size -A "$elf" | awk -v buffer="$buffer" '
        $1 ~ /^\.(boot2|text|data)$/ { flash += $2 }
        $1 ~ /^\.(data|bss)$/ { ram += $2 }
        END { printf "thermostat_flash\t%d\nthermostat_ram\t%d\n", flash, ram - buffer }'
}

measure() {
    case $1 in
    bus)
        ./dev build >/dev/null
        ./dev firmware >/dev/null
        measure_wire
        measure_nokia_busy
        measure_pico_busy
        ;;
    host)
        ./dev build >/dev/null
        ./dev firmware >/dev/null
        measure_host
        measure_captures
        cp examples/port/app.c "$out/watched.c"
        measure_watch watch "$out/watched.c" --target micromite
        mkdir -p "$out/Watched"
        echo 'void setup() {} void loop() {}' >"$out/Watched/Watched.ino"
        XDG_CACHE_HOME=$PWD/$out measure_watch watch_sketch "$out/Watched/Watched.ino"
        ;;
    thermostat)
        ./dev firmware pico >/dev/null
        measure_thermostat
        ;;
    busy)
        ./dev build >/dev/null
        measure_busy
        ;;
    *) measure_drawing "$1" ;;
    esac
}

all_parts=("${DRAWING_PARTS[@]}" thermostat bus host busy)
parts=("$@")
(($# > 0)) || parts=("${all_parts[@]}")
[[ $# != 2 || $1 != --profile ]] || parts=()
for part in "${parts[@]}"; do
    if [[ " ${all_parts[*]} " != *" $part "* ]]; then
        echo "Usage: ./dev bench [PART...] or ./dev bench --profile ROW. Parts: ${all_parts[*]}" >&2
        exit 2
    fi
done
need "${BUILD_PACKAGES[@]}" gcc-arm-none-eabi libnewlib-arm-none-eabi gcc-avr avr-libc \
    libsimavr-dev simavr xvfb sigrok-cli time
mkdir -p "$out"
cc -O2 -I. bench/count.c -lunicorn -lsimavr -o "$out/count"
if ((${#parts[@]} == 0)); then
    profile "$2"
    exit
fi

for part in "${parts[@]}"; do
    measure "$part"
done >"$out/rows.tsv"
mv "$out/rows.tsv" build/bench.tsv
awk -v parts=" ${parts[*]} " -f bench/table.awk build/bench.tsv bench/rows.tsv
