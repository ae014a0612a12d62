# awk -f table.awk build/bench.tsv rows.tsv: the figures beside the peers and the targets.
# Exits with 1 if a row has no figure or misses its target. A target of "-" is none.
BEGIN { FS = "\t" }
NR == FNR { value[$1] = $2; next }
/^#/ { next }
NF == 1 { printf "\n%-38s %9s %9s %9s %9s\n", $1, "Vitrine", "u8g2", "Adafruit", "target"; next }
{
    limit = substr($5, 3) + 0
    missing = !($1 in value)
    missed = missing || ($5 ~ /^</ ? value[$1] + 0 > limit : value[$1] + 0 < limit)
    printf "  %-36s %9s %9s %9s %9s%s\n", $2, missing ? "?" : value[$1], $3, $4, $5, missed ? "  MISSED" : ""
    status = status || missed
}
END {
    printf "\n%-38s %9s %9s %9s\n", "The same calls, instructions", "turned", "RGB565", "-Os"
    count = split("pixel line box circle disc text bitmap", calls, " ")
    for (i = 1; i <= count; i++) {
        call = calls[i]
        printf "  %-36s %9d %9d %9d\n", call, value[call "_turned"], value[call "_rgb565"], value[call "_os"]
    }

    printf "\n%-38s %9s %9s %9s %9s\n", "320x240, times memset or memcpy", "fill", "at (1,1)", "blit", "at (1,1)"
    count = split("4 12 16 32", depths, " ")
    for (i = 1; i <= count; i++) {
        bits = "_" depths[i]
        printf "  %-36s %9.2f %9.2f %9.2f %9.2f\n", depths[i] " bits",
            value["fill" bits] / value["memset" bits], value["fill_odd" bits] / value["memset" bits],
            value["blit" bits] / value["memcpy" bits], value["blit_odd" bits] / value["memcpy" bits]
    }
    exit status
}
