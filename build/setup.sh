#!/usr/bin/env bash
# Installs the system packages that are missing: Mesa for the sample, and with "test" or "benchmark" their tools too.
# It knows Debian and Ubuntu. Elsewhere it installs nothing, and says what is needed.
set -euo pipefail

packages=(libgl1-mesa-dri libegl1 libegl-mesa0 libgl1 libglx-mesa0 libxi6 libxinerama1 libxrandr2)
case "${1:-}" in
  "") ;;
  test)
    command -v npm >/dev/null || packages+=(nodejs npm)
    packages+=(xvfb xauth glslang-tools imagemagick opencv-data git procps nginx chromium)
    ;;
  benchmark) packages+=(g++ libstb-dev libsquish-dev libnvtt-bin) ;;
  *) echo "usage: build/setup.sh [test|benchmark]" >&2; exit 2 ;;
esac

if ! dotnet --list-sdks 2>/dev/null | grep -qE '^[1-9][0-9]\.'; then
  echo "The .NET 10 SDK is needed, and 'dotnet --list-sdks' does not show it." >&2
  exit 1
fi

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. If a step fails, install what matches: ${packages[*]}" >&2
    return
  fi

  local package missing=() as_root=()
  for package in "${packages[@]}"; do
    [[ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" == installed* ]] || missing+=("$package")
  done
  [ "${#missing[@]}" -gt 0 ] || return 0

  echo "Installing ${missing[*]}"
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Khronos's validator judges the GLB files that the tests write, and ktx-parse reads and writes their KTX2 files.
install_npm_packages() {
  local wanted=(gltf-validator@2.0.0-dev.3.10 ktx-parse@2.0.0) package folder
  folder="$(cd "$(dirname "$0")/.." && pwd)/artifacts/gltf-validator"
  for package in "${wanted[@]}"; do
    if ! grep -qsF "\"${package#*@}\"" "$folder/node_modules/${package%@*}/package.json"; then
      npm install --prefix "$folder" --silent --no-audit --no-fund --ignore-scripts --save-exact "${wanted[@]}"
      return
    fi
  done
}

install_packages
[ "${1:-}" != test ] || install_npm_packages
