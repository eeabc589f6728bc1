"""Summarise `ageing run bench/accuracy.age --format json`, read from standard input, as the table in docs/auto.md."""

import json
import sys
from statistics import fmean, geometric_mean
from typing import Any


def cell(rows: list[dict[str, Any]]) -> str:
    gain, coverage = geometric_mean(row["efficiency"] for row in rows), fmean(row["coverage"] for row in rows)
    return f"{gain:.1f} ({coverage:.1%})"


for table in json.load(sys.stdin)["tables"]:
    ours = [row for row in table["rows"] if row["estimator"] == "auto"]
    sizes = sorted({row["n"] for row in ours})
    print("\n| Model |", *(f"n = {size} |" for size in sizes), "\n|" + " --- |" * (len(sizes) + 1))
    for model in [*dict.fromkeys(row["model"] for row in ours), None]:
        cells = (cell([row for row in ours if row["n"] == size and model in (row["model"], None)]) for size in sizes)
        print(f"| `{model}` |" if model else "| All |", *(f"{text} |" for text in cells))
