"""Sending a simulation to another process, even if its channel or code was made in a notebook.

Plain pickle sends a class by its name, which a newly started process cannot look up.
"""

import pickle
from dataclasses import dataclass
from functools import cached_property, partial

from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.trials import Trials


@dataclass(frozen=True)
class PortableRun:
    """`plan.run`. It is packed only if the executor pickles it, so threads share the original."""

    plan: Trials

    def __call__(self, pages: range) -> Simulation:
        return self.plan.run(pages)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return partial, (_unpack_and_run, self._packed)

    @cached_property
    def _packed(self) -> bytes:
        import cloudpickle  # type: ignore[import-untyped, unused-ignore]

        try:
            return bytes(cloudpickle.dumps(self.plan))
        except Exception as cause:
            try:  # a class that uses an open file, say, can still go by its name
                return pickle.dumps(self.plan)
            except Exception:
                raise TypeError(
                    f"the channel or the code cannot be sent to another process: {cause}. "
                    "Make that part inside the method that uses it, or leave out executor="
                ) from cause


def _unpack_and_run(packed: bytes, pages: range) -> Simulation:
    """Unpacking is part of the task, since a failure before the task breaks the whole pool."""
    try:
        plan: Trials = pickle.loads(packed)
    except Exception as cause:
        raise TypeError(
            f"a worker could not rebuild the channel or the code: {cause}. "
            "Define it in a module that the workers can import, or leave out executor="
        ) from cause
    return plan.run(pages)
