#!/usr/bin/env bash
# Installs the system packages that are missing: Mesa for the sample, and with "test" or "benchmark" their tools too.
# It knows Debian and Ubuntu. Elsewhere it installs nothing, and says what is needed.
set -euo pipefail

packages=(libgl1-mesa-dri libegl1 libegl-mesa0 libgl1 libglx-mesa0 libxi6 libxinerama1 libxrandr2)
case "${1:-}" in
  "") ;;
  test) packages+=(xvfb xauth glslang-tools imagemagick opencv-data git nginx) ;;
  benchmark) packages+=(g++ libstb-dev libsquish-dev libnvtt-bin) ;;
  *) echo "usage: build/setup.sh [test|benchmark]" >&2; exit 2 ;;
esac

if ! dotnet --list-sdks 2>/dev/null | grep -qE '^[1-9][0-9]\.'; then
  echo "The .NET 10 SDK is needed, and 'dotnet --list-sdks' does not show it." >&2
  exit 1
fi

if ! command -v apt-get >/dev/null; then
  echo "There is no apt-get here. If a step fails, install what matches: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  [[ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" == installed* ]] || missing+=("$package")
done
[ "${#missing[@]}" -gt 0 ] || exit 0

echo "Installing ${missing[*]}"
as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
