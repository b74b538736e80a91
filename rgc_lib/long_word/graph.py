"""Which checks each message bit of an LDPCCode joins. docs/conventions.md fixes every detail."""

from functools import lru_cache
from itertools import count

from rgc_lib.long_word.shuffle import shuffled

# Degree 3 would stand a little more noise, but it makes light codewords, and so silent errors.
LIGHT, HEAVY, ONE_IN = 4, 20, 5
CHECKS_PER_EDGE = 20  # a short code has too few checks for a heavy bit to keep clear of others
HAND = 64  # how many checks a bit may choose among

Graph = tuple[tuple[int, ...], ...]


@lru_cache(4)
def joined_checks(bits: int, checks: int) -> Graph:
    """Deal the checks out like cards, pack after pack, so that all get about as many bits.

    A bit passes over a check that would close a cycle of length four, or that is near one of
    its own, since that would make its row light.
    """
    heavy = max(LIGHT, min(HEAVY, checks // CHECKS_PER_EDGE))
    cards = (check for pack in count(1) for check in shuffled(checks, pack).tolist())
    hand = [next(cards) for _ in range(HAND)]
    members: list[list[int]] = [[] for _ in range(checks)]
    graph = []
    for bit in range(bits):
        degree = heavy if bit < bits // ONE_IN else LIGHT
        spacing = max(2, checks // (4 * degree))
        mine: list[int] = []
        neighbours: set[int] = set()
        for _ in range(degree):
            for check in hand:
                if neighbours.isdisjoint(members[check]) and all(
                    abs(check - other) >= spacing for other in mine
                ):
                    break
            else:
                check = next(each for each in hand if each not in mine)
            hand.remove(check)
            hand.append(next(cards))
            mine.append(check)
            neighbours.update(members[check])
            members[check].append(bit)
        graph.append(tuple(sorted(mine)))
    return tuple(graph)
