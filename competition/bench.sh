#!/usr/bin/env bash
# Sets up, builds, and runs one command of the benchmark harness. Each takes --help.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
case ${1:-} in
  paper | corpus | targets | rehearse | new-benchmarks) ;;
  *)
    echo "usage: bench.sh paper|corpus|targets|rehearse|new-benchmarks [ARGUMENTS]" >&2
    exit 1
    ;;
esac
"$root/third_party/install.sh" build check benchmark
make -s -C "$root" tools >/dev/null
export PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
exec "$root/build/venv/bin/python" "$root/competition/harness/${1//-/_}.py" "${@:2}"
