#include "solver/parallel/folder/submit_script.hpp"

#include <filesystem>

namespace orbical {
namespace {

constexpr std::string_view kScriptHead = R"sh(#!/bin/sh
# Submits the unfinished parts of this folder to Slurm as a job array, and then their join.
#
#   submit.sh [ARGUMENTS FOR SBATCH]
#
# The answer goes to result.txt, the proof to proof.pbp, and the jobs' output to logs/.
# Run it again to resume. ORBICAL names the program, and ORBICAL_OPTIONS adds options to --conquer.
set -euf
)sh";

// Paths reach the jobs as arguments and as the working directory, never as script text.
constexpr std::string_view kScriptBody = R"sh(
[ -x "$split_by" ] || split_by=orbical
orbical=$(command -v -- "${ORBICAL:-$split_by}") || {
  echo "submit.sh: orbical is not found; set ORBICAL" >&2
  exit 1
}
case $orbical in /*) ;; *) orbical=$PWD/$orbical ;; esac
case $0 in /*) folder=${0%/*} ;; */*) folder=$PWD/${0%/*} ;; *) folder=$PWD ;; esac
mkdir -p "$folder/logs"
# In the name of an output, Slurm gives % a meaning, and drops a backslash.
logs=$(printf '%s/logs' "$folder" | sed 's/%/%%/g')
part_log=$logs/%A_%a.out
join_log=$logs/join-%j.out
case $folder in *\\*)
  echo "submit.sh: there will be no logs, as the folder's path has a backslash; see --output" >&2
  part_log=/dev/null join_log=/dev/null
  ;;
esac

# An array's indices must stay below MaxArraySize, so many parts take several arrays.
size=$(scontrol show config 2>/dev/null | sed -n 's/^MaxArraySize *= *\([1-9][0-9]*\).*/\1/p')
size=${size:-1001}

is_open() {
  [ "$1" -lt "$parts" ] && [ ! -e "$folder/model" ] &&
    [ ! -e "$folder/parts/$1.pbp" ] && [ ! -e "$folder/parts/$1.split" ]
}

arrays=
first=0
while [ "$first" -lt "$parts" ]; do
  indices=
  index=0
  while [ "$index" -lt "$size" ] && [ $((first + index)) -lt "$parts" ]; do
    if is_open $((first + index)); then
      indices=$indices${indices:+,}$index
      start=$index
      while [ $((index + 1)) -lt "$size" ] && is_open $((first + index + 1)); do
        index=$((index + 1))
      done
      [ "$index" = "$start" ] || indices=$indices-$index
    fi
    index=$((index + 1))
  done
  if [ -n "$indices" ]; then
    job=$(sbatch --job-name=orbical --output="$part_log" "$@" --parsable --chdir="$folder" \
      --array="$indices" /dev/stdin "$orbical" "$first" "${ORBICAL_OPTIONS:-}" <<'JOB'
#!/bin/sh
set -f
"$1" --conquer=. --part=$(($2 + SLURM_ARRAY_TASK_ID)) --no-witness \
  --threads="${SLURM_CPUS_PER_TASK:-1}" $3
case $? in
  0 | 20) ;;
  10) scancel --state=PENDING "$SLURM_ARRAY_JOB_ID" || true ;;
  *) exit 1 ;;
esac
JOB
    )
    arrays=$arrays:${job%%;*}
    echo "job ${job%%;*} conquers parts $indices$([ "$first" = 0 ] || echo ", counted from $first")"
  fi
  first=$((first + size))
done

job=$(sbatch --job-name=orbical-join --output="$join_log" "$@" --parsable --chdir="$folder" \
  ${arrays:+"--dependency=afterany$arrays"} /dev/stdin "$orbical" <<'JOB'
#!/bin/sh
"$1" --join=. --write-result=result.txt proof.pbp
case $? in 10 | 20) ;; *) exit 1 ;; esac
JOB
)
echo "job ${job%%;*} joins them"
)sh";

std::string shell_quoted(const std::string& text) {
  std::string quoted = "'";
  for (const char character : text)
    quoted += character == '\'' ? "'\\''" : std::string(1, character);
  return quoted + '\'';
}

}  // namespace

std::string submit_script(std::size_t parts) {
  std::error_code unknown;
  return std::string(kScriptHead) + "parts=" + std::to_string(parts) +
         "\nsplit_by=" + shell_quoted(std::filesystem::read_symlink("/proc/self/exe", unknown)) +
         std::string(kScriptBody);
}

}  // namespace orbical
