# shellcheck shell=bash disable=SC2034
# For a board's flash.sh.

refuse() {
    echo "flash: $*" >&2
    exit 2
}

# read_arguments SUFFIX [--dry-run] IMAGE: sets dry_run and image. An ELF or a flat binary stands
# for the file with that suffix beside it.
read_arguments() {
    local suffix=$1
    shift
    dry_run=false
    if [[ ${1:-} == --dry-run ]]; then
        dry_run=true
        shift
    fi
    (($# == 1)) || refuse "usage: flash.sh [--dry-run] IMAGE.$suffix"
    image=$1
    [[ $image != *.elf && $image != *.bin ]] || image=${image%.*}.$suffix
    [[ $image != -* ]] || image=./$image
    [[ -f $image && $image == *.$suffix ]] || refuse "$image: there is no such .$suffix file"
}

# run_programmer REMEDY COMMAND...: prints the command, and runs it unless this is a dry run.
run_programmer() {
    local word line=
    for word in "${@:2}"; do
        [[ $word =~ ^[[:alnum:]_./:-]+$ ]] || word=${word@Q}
        line+=${line:+ }$word
    done
    echo "$line"
    ! $dry_run || return 0
    command -v "$2" >/dev/null || refuse "$2 is missing: $1"
    "${@:2}"
}
