"""Divides many mappings into parts that are each learned at once."""

from collections.abc import Mapping
from typing import TypeVar

Item = TypeVar("Item")


def split(sizes: Mapping[Item, int], limit: int) -> list[list[Item]]:
    """Runs of items, in order, that each add up to the limit at most or are a single item."""
    parts: list[list[Item]] = []
    room = 0
    for item, size in sizes.items():
        if size > room or not parts:
            parts.append([])
            room = limit
        parts[-1].append(item)
        room -= size
    return parts
