# shellcheck shell=bash disable=SC2154
# For bench.sh: the speed of `boot` on programs that never wait for long.

# busy TARGET PROGRAM PINS
busy() {
    speed "busy_$1_$2" boot "$out/busy.elf" --target "$1" --panel st7789-240x240 --pins "$3" \
        --for 1s 2>/dev/null
}

measure_busy() {
    local program start=tests/stm32/firmware TIMEFORMAT='%3U + %3S' ours theirs
    local gcc=(arm-none-eabi-gcc -O2 -mthumb -ffreestanding -nostdlib -I. -o "$out/busy.elf")
    for program in polled by_dma by_hand; do
        "${gcc[@]}" -mcpu=cortex-m3 -T "$start/link.ld" "-DPROGRAM=$program" "$start/start.c" \
            bench/busy/blue-pill.c
        busy blue-pill "$program" clk=PA5,mosi=PA7,dc=PB0
    done
    for program in polled by_dma by_pio polled_pio; do
        "${gcc[@]}" -mcpu=cortex-m0plus "-Wl,-n,-e,$program,-Ttext=0x20000000" bench/busy/pico.c
        busy pico "$program" clk=GP18,mosi=GP19,dc=GP20
    done

    avr-gcc -Os -mmcu=atmega328p bench/busy/avr/uno.c -o "$out/busy.elf"
    local boot=(boot "$out/busy.elf" --target uno --panel ssd1306-128x64
        --pins "clk=13,mosi=11,cs=10,dc=9")
    speed busy_uno "${boot[@]}" 2>/dev/null
    ours=$({ time build/vitrine "${boot[@]}" --headless >/dev/null 2>&1; } 2>&1)
    theirs=$({ time simavr -m atmega328p -f 16000000 "$out/busy.elf" >/dev/null 2>&1; } 2>&1)
    row busy_uno_simavr "$(calculate "($theirs) / ($ours)")"
}
