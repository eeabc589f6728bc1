"""Write awkward.xlsx through openpyxl, and have LibreOffice save it as awkward.xls.

The xlsx has never been calculated, so its formulas have no stored values; in the xls they have.
"""

import subprocess
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

SHEETS: dict[str, list[list[Any]]] = {
    "merged": [
        ["Site", "Operating", None, "Censored"],
        [None, "Hours", "Starts"],
        ["North", 100, 7, 0],
        [None, 200, 9, 1],
        ["South", 300, 4, 0],
    ],
    "clock": [["Run time", "Status"], [time(1, 30), "F"], [timedelta(hours=104, minutes=15), "S"]],
    "dates": [["From", "To"], [date(2024, 1, 1), date(2024, 1, 11)], [date(2026, 6, 20)]],
    "error": [["Lower", "Upper"], [10, 20], [30, "=1/0"]],
    "formula": [["Lower", "Upper"], [10, 20], [30, "=A3+5"]],
    "filtered": [["Hours"], [1], [2], [3]],
    "lookup": [["Code"], [1], [2]],
}


def main() -> None:
    book = Workbook()
    book.remove(book.active)
    book.epoch = CALENDAR_MAC_1904
    for name, rows in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in ("A1:A2", "B1:C1", "D1:D2", "A3:A4"):
        book["merged"].merge_cells(cells)
    book["filtered"].row_dimensions[3].hidden = True
    for name in list(SHEETS)[1:]:
        book[name].sheet_state = "hidden"
    here = Path(__file__).parent
    book.save(here / "awkward.xlsx")
    subprocess.run(["soffice", "--headless", "--convert-to", "xls", "awkward.xlsx"], cwd=here, check=True)


if __name__ == "__main__":
    main()
