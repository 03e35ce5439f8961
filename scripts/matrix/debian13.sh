#!/usr/bin/env bash
# The row debian13: `./dev demo` and `./dev test` in a minimal Debian 13 root, where they install
# what they need, as on a new user's machine. Entering a root takes root's rights.
#
# usage: debian13.sh [RUN...], as for `./dev test`
# shellcheck source=scripts/matrix/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

if ((EUID != 0)); then
    exec sudo env LUM_DEV_CACHE="$lum_cache" LUM_STRICT="${LUM_STRICT:-}" "$0" "$@"
fi

# The new root reaches the archive as this machine does.
install_root() {
    local archive
    archive=$(debian_archive) && debootstrap --variant=minbase trixie root "$archive" &&
        apt-config dump | sed -nE '/^Acquire::(Check-|https?::)/p' >root/etc/apt/apt.conf.d/90host
}

system=$(cached debian13 install_root)/root

# The mounts belong to a namespace of their own, and so end with the command.
inside() {
    # shellcheck disable=SC2016 # the inner shell expands these
    unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" &&
        mount --rbind /sys "$0/sys" && exec chroot "$0" "$@"' "$system" \
        env -i -C /lum HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 LUM_STRICT="${LUM_STRICT:-}" "$@"
}

demo_draws() {
    rm -f "$system/lum/build/demo.png"
    quietly inside ./dev demo &&
        (($(identify -format %k "$system/lum/build/demo.png") > 1000)) # a picture has many colours
}

copy_checkout "$system/lum"
check "./dev demo draws its picture" demo_draws
status=0
inside ./dev test "$@" | tee "$system/test.log" || status=1
count_closing_line $status "$system/test.log"
report
