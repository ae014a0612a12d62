# Marks a header's plain comments for Doxygen, so that the headers need no markup. The first comment
# is about the file, one after code is about that code, and any other is about what follows it.

# Outside indented examples, these characters would be commands.
function escaped(text) {
    if (text !~ /^ *\*     /) {
        gsub(/[\\<>@#%]/, "\\\\&", text)
    }
    return text
}

/\/\* (clang-format|NOLINT|----)/ { sub(/\/\*.*\*\//, "") }

inside {
    inside = !/\*\//
    print escaped($0)
    next
}

(start = index($0, "/* ")) > 0 {
    code = substr($0, 1, start - 1)
    inside = !/\*\//
    mark = NR == 1 ? "/** @file\n * " : code ~ /[^ ]/ ? "/**< " : "/** "
    print code mark escaped(substr($0, start + 3))
    next
}

{ print }
