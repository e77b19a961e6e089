"""Using a second core while the first imports a slow library."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import TypeVar

_Result = TypeVar("_Result")


def done_while_importing(module: str, work: Callable[[], _Result]) -> _Result | None:
    """What a forked process makes of `work`, which must change nothing outside it.

    None where that gains nothing or fails in any way. The caller then does it, and meets any error.
    """
    if sys.platform != "linux" or module in sys.modules or len(os.sched_getaffinity(0)) < 2:
        return None
    if threading.active_count() > 1:  # a lock that another thread holds would never open in the fork
        return None
    reading, writing = os.pipe()
    with open(reading, "rb") as answer, open(writing, "wb") as reply:
        try:
            child = os.fork()
        except OSError:
            return None
        if not child:
            try:
                answer.close()  # or a write would wait for ever, should the parent be killed
                reply.write(pickle.dumps(work()))
                reply.close()
            finally:
                os._exit(0)
        try:
            reply.close()
            import_module(module)
            return pickle.load(answer)
        except (EOFError, pickle.UnpicklingError):
            return None
        finally:
            # Unless it has been reaped already, as it is where SIGCHLD is ignored.
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
