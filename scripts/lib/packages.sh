# shellcheck shell=bash disable=SC2034
# Debian's names for what the commands need, and installing what is missing.

BUILD_PACKAGES=(
    gcc libc6-dev meson ninja-build pkg-config libpng-dev libjansson-dev libsdl2-dev libgif-dev
    libzip-dev zlib1g-dev libfreetype-dev libharfbuzz-dev libunicorn-dev libelf-dev libstb-dev
)
TEST_PACKAGES=(
    check g++ cmake git xz-utils xvfb xdotool qemu-system-arm sigrok-cli gcc-avr
    avr-libc libnewlib-arm-none-eabi newlib-source libstdc++-arm-none-eabi-dev
    python3-luma.oled python3-pil chromium fonts-dejavu-core xfonts-utils groff-base
    libsimavr-dev arduino-builder arduino-core-avr unzip
)
LINT_PACKAGES=(check g++ clang-format clang-tidy shellcheck flake8 mypy git gcc-avr libsimavr-dev)

need() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu. If a step fails, install your system's versions of: $*"
        return
    fi
    local package missing=() as_root=()
    for package in $(printf '%s\n' "$@" | sort -u); do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
