"""The lathe in its box, as whole commands: python benchmarks/solids.py [SIZE ...], with element sizes in mm."""

import json
import sys
import tempfile
from pathlib import Path

from timing import CASES, bearingsim, measure

SIZES = ("36", "19")  # about 30,000 and 100,000 unknowns in the solid


def main() -> None:
    for size in sys.argv[1:] or SIZES:
        solid = f'housing.solid={{ file = "../meshes/headstock.step", mesh_size = {size} }}'
        for regime in ("steady", "transient"):
            with tempfile.TemporaryDirectory() as scratch:
                folder = Path(scratch, "results")
                settings = "--set", solid, "--set", f"analysis.type={regime}"
                cost = measure(bearingsim("run", CASES / "lathe-in-box.toml", *settings, "--out", folder))
                unknowns = json.loads((folder / "results.json").read_text())["solver"]["elastic_unknowns"]
            print(f"{size:>3} mm, {unknowns:7,} elastic unknowns in all, {regime:<10}{cost}", flush=True)


if __name__ == "__main__":
    main()
