# shellcheck shell=bash
# Fetches packages of any Debian suite into a cache outside the checkout. It uses the archive that
# this machine uses, through lists of its own, so the machine's lists and packages stay as they are.

lum_cache=${LUM_DEV_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lum-dev}

debian_archive() {
    local codename
    codename=$(. /etc/os-release && echo "$VERSION_CODENAME")
    # shellcheck disable=SC2016 # the fields are apt's
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' \
        'Identifier: Packages' | awk -v suite="$codename" '
            $2 == suite && $3 == "main" && !found { print $1; found = 1 } END { exit !found }'
}

# suite_apt SUITE ARGUMENT...: apt-get, with the binary and source packages of that suite alone.
suite_apt() {
    local lists=$lum_cache/apt/$1
    apt-get -qq -o Dir::Etc::SourceList="$lists/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$lists/lists" -o Dir::State::Status=/dev/null \
        -o Dir::Cache="$lists/cache" -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

# update_suite SUITE: the lists are fetched again after an hour, as the archive drops old versions.
update_suite() {
    local lists=$lum_cache/apt/$1 archive keys=/usr/share/keyrings/debian-archive-keyring.gpg
    [[ -z $(find "$lists/updated" -mmin -60 2>/dev/null) ]] || return 0
    archive=$(debian_archive) || return
    mkdir -p "$lists/lists/partial" "$lists/cache"
    printf "%s [signed-by=$keys] $archive $1 main\n" deb deb-src >"$lists/sources.list"
    suite_apt "$1" update && touch "$lists/updated"
}

# cached NAME COMMAND...: prints the cache's folder NAME, which COMMAND fills the first time, as its
# working folder. The folder counts once it is marked complete, and only for the same COMMAND.
# `set -e` does not hold inside COMMAND, so it must chain its steps with &&.
cached() {
    local folder=$lum_cache/$1
    shift
    mkdir -p "$(dirname "$folder")"
    (
        flock 9
        [[ $(cat "$folder/.complete" 2>/dev/null) != "$*" ]] || exit 0
        echo "Setting up $folder" >&2
        rm -rf --one-file-system "$folder"
        mkdir "$folder"
        if ! (cd "$folder" && "$@") >"$folder.log" 2>&1 9>&-; then
            tail -n 30 "$folder.log" >&2
            exit 1
        fi
        echo "$*" >"$folder/.complete"
    ) 9>"$folder.lock" && echo "$folder"
}

# unpack_packages SUITE PACKAGE...: into the working folder, without their dependencies.
unpack_packages() {
    local file
    update_suite "$1" && suite_apt "$1" download "${@:2}" || return
    for file in ./*.deb; do
        dpkg-deb --extract "$file" . && rm "$file" || return
    done
}

# unpack_source SUITE PACKAGE: the upstream source, without Debian's patches, as ./source.
unpack_source() {
    update_suite "$1" && suite_apt "$1" source --download-only --tar-only "$2" &&
        mkdir source && tar -x -f ./*.orig.tar.?z -C source --strip-components 1
}
