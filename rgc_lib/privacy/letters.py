"""Chapter 10's histogram: how often each letter, in either case, occurs in a public text.

The text is the Free Software Foundation's GNU General Public License, version 3 of 29 June 2007, as
Debian ships it in common-licenses/GPL-3.
"""

SOURCE_SHA256 = "3972dc9744f6499f0f9b2dbf76696f2ae7ad8af9b23dde66d6af86c9dfb36986"
LETTER_COUNTS = {
    "a": 1917,
    "b": 322,
    "c": 1166,
    "d": 919,
    "e": 3228,
    "f": 709,
    "g": 525,
    "h": 1057,
    "i": 2166,
    "j": 28,
    "k": 177,
    "l": 941,
    "m": 656,
    "n": 1903,
    "o": 2597,
    "p": 774,
    "q": 35,
    "r": 2179,
    "s": 1685,
    "t": 2444,
    "u": 824,
    "v": 327,
    "w": 415,
    "x": 56,
    "y": 645,
    "z": 11,
}
