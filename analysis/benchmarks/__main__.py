"""Runs the benchmark and prints Markdown tables: python -m analysis.benchmarks"""

import argparse
import os

from analysis.benchmarks import tables

TABLES = {
    table.__name__: table for table in (tables.forces, tables.unsound, tables.graphs, tables.reading, tables.everyday)
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m analysis.benchmarks", description="Time topo beside its peers.")
    parser.add_argument(
        "--members", type=int, choices=[10**3, 10**4, 10**5, 10**6], default=10**6, help="the largest size"
    )
    parser.add_argument("--table", choices=TABLES, action="append", help="only this table (repeatable)")
    arguments = parser.parse_args()
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    for name in arguments.table or TABLES:
        print(f"\n### {TABLES[name].__doc__}\n")
        for index, row in enumerate(TABLES[name](arguments.members)):
            print(f"| {' | '.join(row)} |", flush=True)
            if not index:
                print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
