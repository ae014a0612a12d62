# The CPU32 traps on a word at an odd address, and GCC for Linux cannot be told so. With -dP, though,
# it writes each instruction's RTL above it as a comment, with the alignment that it knows for each
# memory operand: "(mem:HI ... [0 table[i]+0 S2 A8])" is a word that may be at any byte. Such an
# operand is moved to the stack by the routines of odd_addresses.S. Other code stays as it is.

# Whether the RTL has an operand that is wider than a byte, aligned only to one, and not in the
# stack frame, where the address itself tells.
function has_loose_operand(rtl,    depth, start, wide, token, at, operand) {
    depth = at = 0
    while (match(substr(rtl, at + 1), /\(mem[\/a-z]*:[A-Z]+|[()]/)) {
        token = substr(rtl, at + RSTART, RLENGTH)
        at += RSTART + RLENGTH - 1
        if (token != ")") {
            start[++depth] = at
            wide[depth] = token != "(" && token !~ /:QI$/
        } else if (wide[depth--]) {
            operand = substr(rtl, start[depth + 1] + 1, at - start[depth + 1])
            if (operand ~ / A8\]\)$/ && operand !~ in_frame) return 1
        }
    }
    return 0
}

function may_be_odd(operand) {
    if (operand ~ /^(#|%[a-z0-9]+(:%[a-z0-9]+)?$)/ || operand ~ /%pc/) return 0
    if (operand ~ /^-?\(%sp\)\+?$/ || operand == "(%fp)") return 0
    if (operand ~ /^-?[0-9]+\(%[sf]p\)$/) return operand ~ /[13579]\(/
    if (operand ~ /^\(-?[0-9]+,%[sf]p\)$/) return operand ~ /[13579],/
    return loose
}

# The same place, after `bytes` have been pushed.
function after_push(operand, bytes) {
    if (operand !~ /%sp/) return operand
    if (operand ~ /^\(%/) return bytes operand
    return operand ~ /^\(/ ? "(" bytes "+" substr(operand, 2) : bytes "+" operand
}

function emit(instruction) {
    print "\t" instruction
}

# Calls a routine with the operand's address. Arithmetic on address registers keeps the flags.
function call(routine, operand, pushed) {
    emit("pea " after_push(operand, pushed))
    emit("jsr cpu32_" routine "_" size)
}

function step_before(operand) {
    if (operand !~ /^-\(%a.\)$/) return operand
    emit("subq.l #" size "," substr(operand, 3, 3))
    return substr(operand, 2)
}

function step_after(operand) {
    if (operand ~ /\+$/) emit("addq.l #" size "," substr(operand, 2, 3))
}

function place_of(operand) {
    operand = step_before(operand)
    sub(/\+$/, "", operand)
    return operand
}

function load(operand) {
    call("load", place_of(operand), 0)
    step_after(operand)
    return "(%sp)+"
}

# `source` is empty or ends in a comma.
function rewrite(mnemonic, source, target,    place) {
    if (mnemonic ~ /^(move|clr)/) {
        emit(mnemonic " " source "-(%sp)")
        place = place_of(target)
    } else {
        place = place_of(target)
        call("load", place, 0)
        emit(mnemonic " " source "(%sp)")
    }
    call("store", place, size)
    step_after(target)
}

# Splits at the comma that is outside any parentheses, into `source` and `target`.
function split_operands(text,    at, depth, character) {
    source = ""
    target = text
    for (at = 1; at <= length(text); at++) {
        character = substr(text, at, 1)
        depth += (character == "(") - (character == ")")
        if (character == "," && depth == 0) {
            source = substr(text, 1, at - 1)
            target = substr(text, at + 1)
            return
        }
    }
}

BEGIN {
    stack = "\\(reg[/a-z]*:SI 15 %sp\\)"
    in_frame = "^ (\\((pre_dec|post_inc):SI " stack "\\)|" stack "|\\(plus:SI " stack " +\\(const_int)"
}

# Assembly that a person wrote is left alone.
NR == 1 { compiled = $1 == ".file" }
/^#APP/ { compiled = 0 }
/^#NO_APP/ { compiled = 1 }

compiled && /^\|/ {
    rtl = rtl substr($0, 2)
    next
}

rtl != "" {
    # Names and strings may hold parentheses of their own.
    gsub(/"[^"]*"/, "", rtl)
    loose = rtl ~ / A8\]/ && has_loose_operand(rtl)
    rtl = ""
}

compiled && /^\t[a-z]+\.[wl] / && $1 !~ /^(movem|link|lea|pea|j|b[a-z][a-z]\.)/ {
    mnemonic = $1
    size = mnemonic ~ /w$/ ? 2 : 4
    operands = $0
    sub(/^\t[^ ]+ +/, "", operands)
    sub(/[ \t]*\|.*/, "", operands)
    split_operands(operands)
    odd_source = source != "" && may_be_odd(source)
    odd_target = may_be_odd(target)
    if (odd_source || odd_target) {
        if (mnemonic ~ /^(addx|subx|cmpm)/) {
            print "odd_addresses.awk: cannot rewrite " $0 >"/dev/stderr"
            exit 1
        }
        if (odd_source) source = load(source)
        if (source != "") source = source ","
        if (!odd_target) emit(mnemonic " " source target)
        else if (mnemonic ~ /^(cmp|tst)/) emit(mnemonic " " source load(target))
        else rewrite(mnemonic, source, target)
        next
    }
}

{ print }
