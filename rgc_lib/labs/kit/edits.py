"""A picture as edits to an earlier one. Most of it outlives a click, and sending it is slow."""

Edit = str | list[int]  # a piece, or where a run of the base's pieces starts and stops
JOINT = "><"
MOST_NEW = 0.4  # the share of a picture that may be new before it becomes the base


class Base:
    def __init__(self, svg: str = "") -> None:
        self.svg, self.pieces = svg, svg.split(JOINT)
        self.places = {piece: at for at, piece in enumerate(self.pieces)}

    def edits_for(self, svg: str) -> list[Edit] | None:
        """None if so much is new that the picture may as well be sent whole.

        >>> Base("<a><b><c><d><e>").edits_for("<a><b><x><d><e>")
        [[0, 2], 'x', [3, 5]]
        """
        edits: list[Edit] = []
        run, new = [0, len(self.pieces)], 0
        for piece in svg.split(JOINT):
            if run[1] < len(self.pieces) and self.pieces[run[1]] == piece and edits[-1] is run:
                run[1] += 1
            elif (at := self.places.get(piece)) is not None:
                edits.append(run := [at, at + 1])
            else:
                edits.append(piece)
                new += len(piece)
        return edits if new <= MOST_NEW * len(svg) else None
