# shellcheck shell=bash
# Completion for vitrine. Names and flags come from the command itself.

# The first word of each indented line that `vitrine ARGUMENT...` prints.
_vitrine_names() {
    "$@" 2>/dev/null | awk '/^  [^ ]/ { print $1 }'
}

_vitrine() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words=
    program=${program/#\~/$HOME}
    # Bash splits --flag=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words="$(_vitrine_names "$program" --help) --help --version"
    elif [[ $previous =~ ^--(target|panel|fault)$ ]]; then
        words=$(_vitrine_names "$program" list "${BASH_REMATCH[1]}s")
    elif [[ $previous == --bus ]]; then
        words="spi4 spi9 i2c parallel"
    elif [[ $previous == --memory ]]; then
        words="full strip none shadow"
    elif [[ $current == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)
    elif [[ $previous == list ]]; then
        words="targets panels apps faults diagnostics"
    elif [[ $previous == explain || $previous == --silence ]]; then
        words=$("$program" list diagnostics 2>/dev/null | awk -F '`' '/^\| `/ { print $2 }')
    elif [[ $previous == --rotate ]]; then
        words="90 180 270"
    elif [[ $previous == convert ]]; then
        words="font image"
    elif [[ $previous == run ]]; then
        words=$(_vitrine_names "$program" list apps)
    fi

    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ $previous == run ]]; then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -X '!*.@(c|cc|cpp|ino)' -- "$current")
    fi
}

complete -o default -o filenames -F _vitrine vitrine
