# awk -v parts=" PART... " -f table.awk build/bench.tsv rows.tsv: the figures of those parts beside
# the peers and the targets. Exits with 1 if a row has no figure or misses its target.
BEGIN { FS = "\t" }
NR == FNR { value[$1] = $2; names[++count] = $1; next }
/^#/ { next }
NF == 2 {
    measured = index(parts, " " $1 " ")
    if (measured) printf "\n%-38s %9s %9s   %s\n", $2, "Vitrine", "target", "best peer"
    next
}
measured {
    limit = substr($4, 3) + 0
    missing = !($1 in value)
    missed = missing || ($4 ~ /^</ ? value[$1] + 0 > limit : value[$1] + 0 < limit)
    printf "  %-36s %9s %9s   %-20s%s\n", $2, missing ? "?" : value[$1], $4, $3, missed ? "  MISSED" : ""
    status = status || missed
}
END {
    for (i = 1; i <= count; i++) {
        call = names[i]
        if (!((call "_clipped") in value)) continue
        if (!headed++) printf "\n%-28s %9s %9s %9s %9s %9s\n", "Other settings", "plain", "clipped", "XOR", "turned", "strips"
        printf "  %-26s %9d %9d %9d %9d %9d\n", call, value[call], value[call "_clipped"],
            value[call "_xor"], value[call "_turned"], value[call "_strips"]
    }
    exit status
}
