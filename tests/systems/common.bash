# Shared by the scripts here, which work in the repository's root.
cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
export BUILD=${BUILD:-build} JOBS=${JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

die() {
    echo "test-systems: $1" >&2
    exit 1
}

# Prints "URI CODENAME" for the Debian archive in this machine's apt sources.
debian_source() {
    local source
    # shellcheck disable=SC2016
    source=$(apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Label: Debian' | sort -uk 2 | head -n 1)
    [ -n "$source" ] || die "apt knows no Debian archive; this needs Debian, after apt-get update"
    echo "$source"
}
