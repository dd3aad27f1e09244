FROM _store.weight_kinds
