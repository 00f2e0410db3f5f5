#!/usr/bin/env bash
# usage: run.sh BUILD VERSION command|library|python
# Runs those tests of a release, as git has them, against this build.
set -euo pipefail
build=$(realpath "$1")
here=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$(dirname "$here")")
commit=$(sed -n "s/^$2 //p" "$here/releases")
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git -C "$root" archive "$commit" competition/generator proof solver symmetry tests | tar -x -C "$old"
cd "$old"
# They compare the manual with --help.
ln -s "$root/docs" docs

pytest() {
  ORBICAL_BUILD=$build ORBICAL_RELEASE=$1 PYTHONPATH=$here:$build/python PYTHONDONTWRITEBYTECODE=1 \
    "${PYTHON:-$root/build/venv/bin/python}" -m pytest -q -p no:cacheprovider -p conflicts "${@:2}"
}

case $3 in
  # Left out are the tests of the build's set-up and of the solver's strength.
  command) pytest "$2" tests/end_to_end --ignore-glob='*/test_'{set_up,counting,lifting,rosters,schedule}.py ;;
  python) pytest "$2" tests/python ;;
  library)
    sed -i -E 's/!Cadical::refusal_of|Cadical::takes/library_takes/' tests/support/oracle.cpp
    compile=("${CXX:-c++}" -std=c++20 -w -I. -ffunction-sections -fdata-sections)
    # Only the brute force is worth optimising.
    "${compile[@]}" -O2 -c -include "$here/library_takes.cpp" tests/support/oracle.cpp
    for source in tests/support/{main,random_cases}.cpp tests/solver/{library,call_sequence}_test.cpp \
      competition/generator/families.cpp solver/command/{checker,child,outputs,temporary}.cpp \
      proof/text/descriptor.cpp symmetry/core/permutation.cpp; do
      [ ! -e "$source" ] || echo "#include \"$source\""
    done >all.cpp
    # The linker drops what the tests do not call, so none of the old solver is needed.
    "${compile[@]}" -DORBICAL_CALL_SEQUENCES=400 oracle.o all.cpp -pthread -Wl,--gc-sections \
      -L"$build" -Wl,-rpath,"$build" -lorbical -o library-tests
    ./library-tests
    ;;
  *) echo "run.sh: no tests named '$3'" >&2 && exit 1 ;;
esac
