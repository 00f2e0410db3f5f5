#!/usr/bin/env bash
# Builds the competition entry. A bundle's vendor folder holds every library, so it needs no network.
# In a bundle, arguments go to CMake.
set -euo pipefail

root=$(cd "$(dirname "$0")" && pwd)
[ -f "$root/solver/CMakeLists.txt" ] || root=$(dirname "$root")
if [ ! -d "$root/vendor" ]; then
  exec make -C "$root"
fi
cadical=(-DCADICAL_ROOT="$root/vendor")
if [ -f "$root/vendor/lib/libcadical.so.3" ]; then
  cadical=(-DORBICAL_BACK_END=conda -DCADICAL_CONDA_ROOT="$root/vendor")
fi
cmake -S "$root" -B "$root/build" -DBUILD_TESTING=OFF -DORBICAL_LIBRARIES=OFF -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_PREFIX_PATH="$root/vendor" "${cadical[@]}" "$@"
cmake --build "$root/build" --parallel "$(nproc)"
