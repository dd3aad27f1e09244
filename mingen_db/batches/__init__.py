"""Runs independent tasks here or on a Dask cluster, and keeps each result as it arrives."""

from mingen_db.batches.running import BatchOptions, Finished, run_batch

__all__ = ["BatchOptions", "Finished", "run_batch"]
