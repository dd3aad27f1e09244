"""Grammars as tables: Parquet, and the Java learner's layouts."""
