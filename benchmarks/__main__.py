"""Usage: python3 run.py benchmark [NAME...]. Prints a Markdown table for each."""

import importlib
import sys

NAMES = [
    "reed_solomon",
    "gray",
    "decoders",
    "designs",
    "oblivious",
    "long_word",
    "click_to_paint",
    "live",
]

if __name__ == "__main__":
    if unknown := [name for name in sys.argv[1:] if name not in NAMES]:
        sys.exit(f"No such benchmark: {', '.join(unknown)}. Choose from: {', '.join(NAMES)}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n{name}\n")
        for line in importlib.import_module(f"benchmarks.{name}").report():
            print(line, flush=True)
