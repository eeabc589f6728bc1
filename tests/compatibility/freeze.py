"""Record what a release's command gives for each line of its commands.json.

Run `python3 tests/compatibility/freeze.py FOLDER COMMAND` once, with the command built from the released commit.
What is recorded is never made again: it is what later releases must still give.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# Which digits auto gives is not promised, only that it gives these columns.
OF_AUTO = {"estimate", "lower", "upper", "mean", "bias", "bias_se", "variance", "mse", "mse_se", "coverage"}
OF_AUTO |= {"efficiency"}

# Words, and the size of a rounding error.
UNPROMISED = {"title", "formula", "worst", "counterexample"}


def frozen(table: Json) -> Json:
    def cell(row: Json, column: str) -> Any:
        free = column in UNPROMISED or (row.get("estimator") == "auto" and column in OF_AUTO)
        return "*" if free else row[column]

    columns = list(table["rows"][0])
    rows = [[cell(row, column) for column in columns] for row in table["rows"]]
    return {"name": table["name"], "statement": table["statement"], "columns": columns, "rows": rows}


def record(case: Json, release: Path, command: str) -> list[Json]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(release / "files", Path(scratch) / "files")
        arguments = [command, *case["arguments"]]
        done = subprocess.run(arguments, input=case.get("input", ""), cwd=folder, capture_output=True, text=True)
        output = (folder / case["output"]).read_text() if "output" in case else done.stdout
    if "pattern" in case:
        if not re.search(case["pattern"], output):
            sys.exit(f"{case['name']}: the release itself does not match the pattern")
        return [{"exit": done.returncode}]
    result = json.loads(output)
    tables = [table for table in result["tables"] if table["name"] in case.get("tables", [table["name"]])]
    return [{"exit": done.returncode, "schema": result["schema"], "seed": result["seed"]}, *map(frozen, tables)]


def main(release: Path, command: str) -> None:
    (release / "results").mkdir(exist_ok=True)
    for case in json.loads((release / "commands.json").read_text()):
        lines = [json.dumps(line) + "\n" for line in record(case, release, command)]
        (release / "results" / f"{case['name']}.jsonl").write_text("".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
