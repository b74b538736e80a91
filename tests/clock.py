"""A clock for the checkers that does not depend on the computer."""

from rgc_lib import guarded_call as calling


class Clock:
    """Each reading takes `step` seconds."""

    def __init__(self, monkeypatch, step=0.001):
        self.now, self.step = 0.0, step
        monkeypatch.setattr(calling, "clock", self.read)

    def read(self):
        self.now += self.step
        return self.now

    def sleep(self, seconds):
        self.now += seconds
