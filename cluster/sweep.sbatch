#!/usr/bin/env bash
#SBATCH --job-name=forewarn-sweep
#SBATCH --output=forewarn-sweep-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#
# Runs one shard of a sweep as one task of a Slurm job array. See docs/sweep.md.
#
#   sbatch --array=1-N sweep.sbatch N FOLDER [arguments of forewarn sweep]
#
# N is an argument, and not the size of the array, so that one task can be submitted again alone.
# Set FOREWARN to the tool's path if it is not on the PATH of the compute nodes.
set -euo pipefail

if [ $# -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-N sweep.sbatch N FOLDER [arguments of forewarn sweep]" >&2
  exit 2
fi

shards=$1 folder=$2
shift 2

exec "${FOREWARN:-forewarn}" sweep "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$folder/shard-$SLURM_ARRAY_TASK_ID" \
  --threads "${SLURM_CPUS_PER_TASK:-1}"
