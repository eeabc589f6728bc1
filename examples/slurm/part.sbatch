#!/usr/bin/env bash
#SBATCH --job-name=ageing-part
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail
script=$1 count=$2 folder=$3

exec ageing run "$script" --part "$SLURM_ARRAY_TASK_ID/$count" -o "$folder/$SLURM_ARRAY_TASK_ID.part" \
    --threads "$SLURM_CPUS_PER_TASK"
