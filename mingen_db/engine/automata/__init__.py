"""Rules as finite-state machines in plain Python, for `invert` and the transducer export."""
