#!/usr/bin/env bash
# Builds and runs the sample: in a window where there is a display, otherwise into a PNG whose path it prints.
# Arguments go to the sample; --help lists them.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
bash "$root/build/setup.sh"

# A --screenshot among the arguments comes later, and so wins. With no arguments, the picture is the one in the README.
if [ "$(uname)" = Linux ] && [ -z "${DISPLAY:-}" ]; then
  [ "$#" -gt 0 ] || set -- --set seed=1393 --frames 467
  set -- --screenshot "$root/artifacts/sample.png" "$@"
fi

exec dotnet run --project "$root/SampleGame/SampleGame.csproj" -- "$@"
