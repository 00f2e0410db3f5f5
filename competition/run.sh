#!/usr/bin/env bash
# Solves INSTANCE, and writes the VeriPB proof to DIR/proof.out.
set -euo pipefail

if [ $# -ne 2 ]; then
  echo "usage: run.sh INSTANCE DIR" >&2
  exit 1
fi
root=$(cd "$(dirname "$0")" && pwd)
[ -x "$root/build/orbical" ] || root=$(dirname "$root")
mkdir -p -- "$2"
exec "$root/build/orbical" -- "$1" "$2/proof.out"
