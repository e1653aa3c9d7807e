#!/usr/bin/env bash
# A standalone Spark cluster that lasts as long as one Slurm job. All paths must be on a shared file system.
# TAILBOUND=/path/to/bin SPARK_HOME=/path/to/spark sbatch cluster-configs/slurm.sbatch STUDY --out DIR --time-limit 11.9h
# Such a master takes work from anyone who can reach it: on a shared network, set spark.authenticate.
#SBATCH --job-name=tailbound
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=64G
#SBATCH --time=12:00:00
#SBATCH --requeue
set -euo pipefail

host=$(hostname)
port=$((20000 + SLURM_JOB_ID % 10000))
master=spark://$host:$port
class=$SPARK_HOME/bin/spark-class

"$class" org.apache.spark.deploy.master.Master --host "$host" --port "$port" &
daemons=($!)
trap 'kill "${daemons[@]}"' EXIT

# Workers keep trying until the master answers.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" "$class" org.apache.spark.deploy.worker.Worker "$master" \
  --cores "$SLURM_CPUS_PER_TASK" --memory "$((SLURM_MEM_PER_NODE * 7 / 8))m" --work-dir "${TMPDIR:-/tmp}/spark-$SLURM_JOB_ID" &
daemons+=($!)

# A job that is requeued, or that ran out of time and is submitted again, resumes from the journal.
"$TAILBOUND/submit" --master "$master" --conf "spark.executor.memory=$((SLURM_MEM_PER_NODE * 3 / 4))m" \
  --conf "spark.cores.max=$((SLURM_JOB_NUM_NODES * SLURM_CPUS_PER_TASK))" "$@"
