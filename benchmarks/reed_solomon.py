"""Reed–Solomon decoding beside galois and libfec, in time per word."""

from collections.abc import Iterator

import rgc_lib as rgc
from benchmarks.peers import Workload
from benchmarks.timing import duration, row, table

KINDS = {"4,000 damaged": (4000, True), "4,000 clean": (4000, False), "1 damaged": (1, True)}


def report() -> Iterator[str]:
    yield table("Code", "Words", "Ours", "galois", "libfec", "galois ÷ ours", "libfec ÷ ours")
    for n, k in ((15, 7), (63, 39), (255, 223)):
        for kind, (count, damaged) in KINDS.items():
            load = Workload.of(rgc.ReedSolomon(n, k), count, damaged)
            ours, peers = load.ours(), [load.galois(), load.libfec()]
            times = [duration(peer) if peer else "not installed" for peer in peers]
            ratios = [f"{peer / ours:.3g}" if peer else "" for peer in peers]
            yield row(f"RS({n}, {k})", kind, duration(ours), *times, *ratios)
