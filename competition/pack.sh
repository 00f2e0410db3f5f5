#!/usr/bin/env bash
# Packs the submission into ARCHIVE (build/orbical-submission.tar.gz): build.sh and run.sh at the
# top, the sources, and under vendor/ the headers and libraries that this build uses.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
archive=$(realpath -m -- "${1:-$root/build/orbical-submission.tar.gz}")
make -s -C "$root" >&2
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

cached() { sed -n "s/^$1:[A-Z]*=//p" "$root/build/CMakeCache.txt"; }

cp -R "$root"/{CMakeLists.txt,LICENSE,README.md,symmetry,proof,solver,third_party,competition,docs} "$stage"
cp "$root"/competition/{build.sh,run.sh} "$stage"
find "$stage" -name __pycache__ -prune -exec rm -r {} +
include=$stage/vendor/include
lib=$stage/vendor/lib
mkdir -p "$include/nauty" "$lib" "$stage/vendor/licences"

if [ "$(cached CADICAL_FOR_PROGRAMS)" = shared ]; then
  cp -L "$(cached CADICAL_SHARED_ROOT)/include/cadical.hpp" "$include"
  cp -L "$(cached CADICAL_SHARED_ROOT)/lib/libcadical.so.3" "$lib"
else
  cp -L "$(cached CADICAL_INCLUDE_DIR)"/{cadical,tracer}.hpp "$include"
  cp -L "$(cached CADICAL_ARCHIVE)" "$lib"
fi
cp -L "$(cached nauty_INCLUDE_DIR)/nausparse.h" "$(cached nauty_CONFIG_DIR)/nauty.h" "$include/nauty"
cp -RL "$(cached spdlog_INCLUDE_DIR)/spdlog" "$(cached json_INCLUDE_DIR)/nlohmann" "$include"
[ ! -d "$(cached spdlog_INCLUDE_DIR)/fmt" ] || cp -RL "$(cached spdlog_INCLUDE_DIR)/fmt" "$include"
cp -RL "$(cached z_INCLUDE_DIR)"/{zlib,zconf}.h "$(cached bz2_INCLUDE_DIR)/bzlib.h" \
  "$(cached lzma_INCLUDE_DIR)"/lzma{,.h} "$(cached zstd_INCLUDE_DIR)"/zstd{,_errors}.h "$include"
for name in nauty z bz2 lzma zstd; do
  cp -L "$(dirname "$(cached "${name}_LIBRARY")")/lib$name.a" "$lib"
done
mkdir "$include/coin"
cp -L "$(cached clp_INCLUDE_DIR)"/{Clp,Coin}* "$include/coin"
cp -L "$(cached Clp_ARCHIVE)" "$(cached CoinUtils_ARCHIVE)" "$lib"
for package in libcadical-dev libnauty{,2}-dev libspdlog-dev libfmt-dev nlohmann-json3-dev zlib1g-dev \
  libbz2-dev liblzma-dev libzstd-dev coinor-lib{clp,coinutils}-dev; do
  for prefix in /usr "$root/build/cadical/usr"; do
    notice=$prefix/share/doc/$package/copyright
    [ ! -f "$notice" ] || cp -L "$notice" "$stage/vendor/licences/$package"
  done
done

(cd "$stage" && tar -czf "$archive" --owner=0 --group=0 -- *)
echo "$archive"
