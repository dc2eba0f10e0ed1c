"""The garbage collector's settings in a process that serves."""

import gc


def settle() -> None:
    """Once the code is loaded. It is never garbage, and walking it would stall a request or a job."""
    gc.freeze()
    gc.set_threshold(10_000)  # By default it would run in every request, while the objects are still in use.
