"""Sparing Python's garbage collector a search that finds nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For imports: what they make lives to the end, and looking through it takes a tenth of their time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            # These two count all objects as old, or the next allocation would start the search after all.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()
