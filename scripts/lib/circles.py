"""Finds source files that depend on each other in a circle.

Usage: circles.py BUILD_DIR...

A file depends on what it includes, and on the files that define the symbols that its object needs.
"""
import json
import os
import re
import subprocess
import sys
from collections import defaultdict, deque

Graph = dict[str, dict[str, str]]  # from a file, to a file, the reason

INCLUDE = re.compile(r'^#\s*include\s*"([^"]+)"', re.MULTILINE)


def output_of(*command: str) -> list[str]:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


def add_includes(graph: Graph, sources: set[str]) -> None:
    for source in sorted(sources):
        with open(source, encoding="utf-8") as file:
            for name in INCLUDE.findall(file.read()):
                for header in sources & {name, os.path.join(os.path.dirname(source), name)}:
                    graph[source][header] = f"includes {header}"


def add_symbols(graph: Graph, sources: set[str], build_dir: str) -> None:
    with open(os.path.join(build_dir, "compile_commands.json"), encoding="utf-8") as file:
        source_of = {
            os.path.join(build_dir, entry["output"]):
            os.path.relpath(os.path.join(entry["directory"], entry["file"]))
            for entry in json.load(file)
        }
    objects = [path for path, source in source_of.items()
               if source in sources and os.path.exists(path)]
    if not objects:
        sys.exit(f"circles: nothing is built in {build_dir}")
    definers: dict[str, set[str]] = defaultdict(set)
    needs: list[tuple[str, str]] = []
    for line in output_of("nm", "--portability", "--print-file-name", "--extern-only", *objects):
        path, symbol, kind = line.split()[:3]
        owner = source_of[path.rstrip(":")]
        if kind == "U":
            needs.append((owner, symbol))
        else:
            definers[symbol].add(owner)
    for owner, symbol in needs:
        # A symbol that several programs define, such as main, is a callback.
        if len(definers[symbol]) == 1:
            graph[owner][min(definers[symbol])] = f"uses {symbol}"


def shortest_circle(graph: Graph, start: str) -> list[str]:
    paths = deque([[start]])
    seen = {start}
    while paths:
        path = paths.popleft()
        for following in sorted(graph[path[-1]]):
            if following == start and len(path) > 1:
                return path
            if following not in seen:
                seen.add(following)
                paths.append([*path, following])
    return []


def main() -> int:
    listed = output_of("git", "ls-files", "--cached", "--others", "--exclude-standard", "--",
                       "*.[ch]", "*.cpp")
    sources = set(filter(os.path.isfile, listed))
    graph: Graph = defaultdict(dict)
    add_includes(graph, sources)
    for build_dir in sys.argv[1:]:
        add_symbols(graph, sources, build_dir)
    reported: set[str] = set()
    for start in sorted(graph):
        circle = [] if start in reported else shortest_circle(graph, start)
        if circle:
            print("circles: these files depend on each other", file=sys.stderr)
        for one, following in zip(circle, circle[1:] + circle[:1]):
            print(f"    {one} {graph[one][following]}", file=sys.stderr)
        reported.update(circle)
    return 1 if reported else 0


if __name__ == "__main__":
    sys.exit(main())
