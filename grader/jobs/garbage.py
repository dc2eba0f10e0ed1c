"""The garbage collector's settings in a process that serves."""

import gc


def settle() -> None:
    """Once the code is loaded. It is never garbage, and walking it would stall a request or a job."""
    gc.freeze()
    # By default it would run in every request, while the objects are still in use. Full runs are no rarer.
    gc.set_threshold(5000, 2, 2)
