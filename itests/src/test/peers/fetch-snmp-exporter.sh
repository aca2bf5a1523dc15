#!/bin/sh
# Unpacks Debian 13's snmp_exporter into a folder, from the mirror that apt uses. The system's own lists stay as they are.
set -eu
apt=$(mktemp -d)
trap 'rm -rf "$apt"' EXIT
chmod 755 "$apt"
mkdir -p "$1" "$apt/lists/partial" "$apt/cache/archives/partial" "$apt/empty"
target=$(realpath "$1")

# shellcheck disable=SC2016 # apt's own placeholder
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -1)
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$apt/sources.list"
set -- -qq -o "Dir::Etc::sourcelist=$apt/sources.list" -o "Dir::Etc::sourceparts=$apt/empty" \
    -o "Dir::State::lists=$apt/lists" -o "Dir::Cache=$apt/cache"
mkdir -m 1777 "$apt/download"
cd "$apt/download"
apt-get "$@" update
apt-get "$@" download prometheus-snmp-exporter
dpkg-deb -x prometheus-snmp-exporter_*.deb "$target"
