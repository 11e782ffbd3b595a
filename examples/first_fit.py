# A method of your own, for memory-repair. It reads an instance a line, and writes an answer a line:
#   sparebench compare instances/memory-repair/starter.jsonl --methods "auto,exec:python3 examples/first_fit.py"
import json
import sys

for line in sys.stdin:
    array = json.loads(line)
    rows, columns = set(array.get("faultyRows", [])), set(array.get("faultyColumns", []))
    for row, column in array["faults"]:
        if row in rows or column in columns:
            continue
        if array["spareRows"] - len(rows) >= array["spareColumns"] - len(columns):
            rows.add(row)
        else:
            columns.add(column)
    if len(rows) > array["spareRows"] or len(columns) > array["spareColumns"]:
        answer = {"status": "gave-up"}
    else:
        answer = {"status": "feasible", "solution": {"rows": sorted(rows), "columns": sorted(columns)}}
    print(json.dumps(answer), flush=True)
