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
# Of --array=0-63%8 only the limit counts: it holds for all parts together.
# Run it again to resume. ORBICAL names the program, and ORBICAL_OPTIONS adds options to --conquer.
# With --check among them, each task checks its part, and the join all that is left.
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

# The indices are ours to choose, and the join must be no array: all its tasks would write one proof.
array=${SBATCH_ARRAY_INX:-}
unset SBATCH_ARRAY_INX
array_follows=
for word; do
  shift
  [ -z "$array_follows" ] || word=--array=$word
  array_follows=
  case $word in
    -a | --ar | --arr | --arra | --array) array_follows=yes ;;
    -a* | --ar=* | --arr=* | --arra=* | --array=*) array=$word ;;
    *) set -- "$@" "$word" ;;
  esac
done
case $array in *%*) throttle=%${array##*%} ;; *) throttle= ;; esac
[ -z "$array" ] || echo "submit.sh: all missing parts are submitted; of --array, only %N counts" >&2

# MaxArraySize limits an array's indices, and max_array_tasks their number.
size=$(scontrol show config 2>/dev/null | sed -n -e 's/^MaxArraySize *= *\([1-9][0-9]*\).*/\1/p' \
  -e 's/^SchedulerParameters.*max_array_tasks=\([1-9][0-9]*\).*/\1/p' | sort -n | sed -n 1p)

# The last of these words counts.
check=
for word in ${ORBICAL_OPTIONS:-}; do
  case $word in
    --no-check | --check=0 | --check=false) check= ;;
    --check | --check=* | --check-once) check=$word ;;
  esac
done

missing=$("$orbical" --missing="$folder" ${check:+--check-once})
# A word for each array, such as 2002:0-3,7 for its first part and its indices.
batches=$(echo "$missing" | awk -v size="${size:-1001}" '
  function end_run() { if (last > start) printf "-%d", last - first }
  NF == 0 { next }
  NR > 1 && $1 == last + 1 && $1 < first + size { last = $1; next }
  {
    end_run()
    if (NR > 1 && $1 < first + size) printf ","; else printf " %d:", first = $1 - $1 % size
    printf "%d", $1 - first
    start = last = $1
  }
  END { end_run() }')

# The arrays' job numbers, for the task that finds a model.
: >"$folder/.arrays"
arrays=
for batch in $batches; do
  first=${batch%:*} indices=${batch#*:}
  # A limit holds for one array, so under a limit each waits for the one before.
  job=$(sbatch --job-name=orbical --output="$part_log" "$@" --parsable --chdir="$folder" \
    ${throttle:+${arrays:+"--dependency=afterany:${arrays##*:}"}} --array="$indices$throttle" \
    /dev/stdin "$orbical" "$first" "${check:+--check-once }${ORBICAL_OPTIONS:-}" <<'JOB'
#!/bin/sh
set -f
"$1" --conquer=. --part=$(($2 + SLURM_ARRAY_TASK_ID)) --no-witness \
  --threads="${SLURM_CPUS_PER_TASK:-1}" $3
case $? in
  0 | 20) ;;
  10) scancel --state=PENDING $(echo "$SLURM_ARRAY_JOB_ID" | sort -u - .arrays) || true ;;
  *) exit 1 ;;
esac
JOB
  )
  arrays=$arrays:${job%%;*}
  echo "${job%%;*}" >>"$folder/.arrays"
  echo "job ${job%%;*} conquers parts $indices$([ "$first" = 0 ] || echo ", counted from $first")"
done

job=$(sbatch --job-name=orbical-join --output="$join_log" "$@" --parsable --chdir="$folder" \
  ${arrays:+"--dependency=afterany$arrays"} /dev/stdin "$orbical" "$check" <<'JOB'
#!/bin/sh
"$1" --join=. --write-result=result.txt proof.pbp \
  ${2:+--check-once "$2" --threads="${SLURM_CPUS_PER_TASK:-1}"}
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

std::string submit_script() {
  std::error_code unknown;
  return std::string(kScriptHead) +
         "split_by=" + shell_quoted(std::filesystem::read_symlink("/proc/self/exe", unknown)) +
         std::string(kScriptBody);
}

}  // namespace orbical
