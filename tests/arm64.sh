#!/usr/bin/env bash
# Cross-compiles for arm64 on Debian or Ubuntu, and runs the unit tests and real diffs under qemu.
# The arm64 libraries are unpacked under build/, so the machine's own packages stay as they are.
set -euo pipefail

if [ $# -lt 1 ]; then
    echo "usage: $0 <native seqdiff-git> [<repository> <commit> <commit>]" >&2
    exit 2
fi
native=$(realpath "$1")
project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
repository=$(realpath "${2:-$project}")
commits=("${3:-$(git -C "$repository" rev-list --max-parents=0 HEAD | tail -n 1)}" "${4:-HEAD}")
home=$project/build/arm64
root=$home/root
libraries=(libgit2-dev libutf8proc-dev libxxhash-dev libmd-dev zlib1g-dev libdeflate-dev
    libcmocka-dev libc6-dev)

# An apt with a state of its own, which believes that it runs on an empty arm64 machine.
arm_apt() {
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 \
        -o Dir::State="$home/apt" -o Dir::State::status="$home/apt/status" \
        -o Dir::Cache="$home/apt" -o APT::Sandbox::User="$(id -un)" "$@"
}

unpack_libraries() {
    mkdir -p "$home"/apt/{lists,archives}/partial
    touch "$home/apt/status"
    arm_apt update
    arm_apt install --yes --download-only --no-install-recommends "${libraries[@]}"
    rm -rf "$root.part"
    for package in "$home"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$root.part"; done
    # An absolute link would lead out to this machine's files.
    find "$root.part" -type l -lname '/*' | while read -r link; do
        ln -sfn "$root$(readlink "$link")" "$link"
    done
    mv "$root.part" "$root"
}

if [ ! -d "$root" ]; then unpack_libraries; fi

export PKG_CONFIG_SYSROOT_DIR=$root
export PKG_CONFIG_LIBDIR=$root/usr/lib/aarch64-linux-gnu/pkgconfig:$root/usr/share/pkgconfig
export QEMU_LD_PREFIX=$root
cmake -S "$project" -B "$home/build" --log-level=WARNING -DSEQDIFF_WERROR=ON \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_SYSROOT="$root" \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 \
    -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY
cmake --build "$home/build" -j "$(getconf _NPROCESSORS_ONLN)" >"$home/log" 2>&1 ||
    { tail -n 60 "$home/log" >&2 && exit 1; }
(cd "$home/build" && ctest -R '^(unit|fuzz)/' --output-on-failure --no-tests=error)

# Takes the words for both programs, whose output must be the same and not empty.
compare() {
    (cd "$repository" && "$native" "$@") >"$home/native.out"
    (cd "$repository" && qemu-aarch64 "$home/build/bin/seqdiff-git" "$@") >"$home/arm64.out"
    test -s "$home/native.out"
    cmp "$home/native.out" "$home/arm64.out"
    echo "arm64: the same $(wc -c <"$home/arm64.out") bytes for $*"
}

compare --color --color-moved "${commits[@]}"
compare --color --theme=dark "${commits[@]}"
compare --binary "${commits[0]}"
