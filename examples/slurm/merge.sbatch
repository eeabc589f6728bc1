#!/usr/bin/env bash
#SBATCH --job-name=ageing-merge
#SBATCH --cpus-per-task=1
set -euo pipefail
folder=$1 result=$2

exec ageing merge "$folder"/*.part -o "$result" --threads "$SLURM_CPUS_PER_TASK"
