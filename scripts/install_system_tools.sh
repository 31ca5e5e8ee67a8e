#!/usr/bin/env bash
# The tests drive real Spark and a real browser. On Debian and its kin, install what is absent.
set -euo pipefail

wanted=()
command -v java > /dev/null || wanted+=(default-jre-headless)
[ -n "${CHROMIUM:-}$(type -P chromium chromium-browser google-chrome)" ] || wanted+=(chromium)
[ ${#wanted[@]} -gt 0 ] || exit 0

if ! command -v apt-get > /dev/null || [ "$(id -u)" != 0 ]; then
    echo "Some tests need these, which only root can install: ${wanted[*]}" >&2
    exit 0
fi
apt-get update --quiet
DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-install-recommends "${wanted[@]}"
