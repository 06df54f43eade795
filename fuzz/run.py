#!/usr/bin/env python3
"""Seeds each target's corpus from the project's own files, and fuzzes it. Needs `cargo install cargo-fuzz`."""

import argparse
import base64
import gzip
import hashlib
import os
import re
import subprocess
import sys
import zlib
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORLD_HEADER = 20
SAVE_HEADER = 12


def files(*patterns: str) -> list[bytes]:
    """The files of these names, anywhere in assets/, examples/ and tests/samples."""
    folders = [ROOT / "assets", ROOT / "examples", ROOT / "tests/samples"]
    return [path.read_bytes() for folder in folders for name in patterns for path in sorted(folder.rglob(name))]


def art_entries() -> list[bytes]:
    """Each entry as a file of its own, since a whole file takes long to draw."""
    return [b"format 1\n" + entry for art in files("*.art") for entry in re.split(rb"\n(?=[a-z])", art)[2:]]


def lore_entries() -> list[bytes]:
    """The same for lore. Entries are indented by eight spaces, in sections that are indented by four."""
    sections = [it for ron in files("*.ron") for it in re.findall(rb"(?ms)^    (\w+): \{\n(.*?)^    \}", ron)]
    return [b"(%s: {\n%s\n})" % (name, it) for name, body in sections for it in re.split(rb'\n(?= {8}")', body)]


def labelled_prose() -> list[bytes]:
    """Each labelled text by itself."""
    return [line for text in files("development.txt") for line in text.splitlines()]


def cases(start: bytes, ending: bytes, file: str = "*.cases") -> list[bytes]:
    """The texts of the reading cases whose names start and end so."""
    pattern = rb"(?ms)^=== %s[^\n]*%s\n(.*?)\n---\n(?=\w+: [^\n]*\n(?:\w+: [^\n]*\n)*(?:=== |\Z))" % (start, ending)
    return [text for found in files(file) for text in re.findall(pattern, found)]


def planners_cases() -> list[bytes]:
    return cases(b"", b"", "plans.cases")


SEEDS: dict[str, Callable[[], list[bytes]]] = {
    "story": lambda: files("*.story"),
    "pddl": lambda: [b"\n".join(files("*.pddl"))] + [it for it in planners_cases() if b"(domain" in it],
    "plan": lambda: planners_cases() + [plan + b"\f" + b"\n".join(files("*.pddl")) for plan in files("dusk.plan")],
    "markdown": lambda: cases(b"", rb"\.md"),
    "table": lambda: cases(b"", rb"\.[ct]sv"),
    "prose": lambda: files("saltmere.txt")
    + cases(b"prose/", b"")
    + [re.sub(rb" => .*", b"", it) for it in labelled_prose()],
    "reply": lambda: files("reply.json"),
    "dot": lambda: files("*.dot"),
    "lore": lambda: lore_entries() + files("salt.ron", "format-*.ron"),
    "theme": lambda: files("*.theme"),
    "art": art_entries,
    "level": lambda: files("*.level") + [b"I_CR S_LT F_BC"],
    "rooms": lambda: files("*.room"),
    "task": lambda: files("*-task.json", "*-layout.json", "*-terrain.json"),
    "legend": lambda: files("*.legend"),
    "painting": lambda: files("*.png") + [bytes(range(8, 72))],
    "po": lambda: files("*.po"),
    "drawing": lambda: files("*-room.tmx"),
    "tiled": lambda: files("*-export.tmj"),
    "link": lambda: [it.strip() for it in files("*.link")]
    + [gzip.decompress(base64.urlsafe_b64decode(it.strip()[2:] + b"==")) for it in files("*.link")],
    "mold": lambda: files("*.mold"),
    "world": lambda: files("format-?.json", "*.world")
    + [zlib.decompress(world[WORLD_HEADER:], wbits=-15) for world in files("*.world")],
    "save": lambda: files("*.save") + [gzip.decompress(it[SAVE_HEADER:]).split(b"\n")[0] for it in files("*.save")],
}


def fuzz(target: str, seconds: int) -> bool:
    """Whether nothing was found."""
    corpus, artifacts = ROOT / "fuzz/corpus" / target, ROOT / "fuzz/artifacts"
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in SEEDS[target]():
        (corpus / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    build = ["--sanitizer=none", "--no-trace-compares", "--codegen-units=16"]
    limits = [f"-max_total_time={seconds}", "-timeout=60", "-rss_limit_mb=2000", "-max_len=65536"]
    report = [f"-artifact_prefix={artifacts}/{target}-", "-print_final_stats=1"]
    command = ["cargo", "fuzz", "run", *build, "read", str(corpus), "--", *limits, *report]
    return subprocess.run(command, cwd=ROOT, env={**os.environ, "FUZZ_TARGET": target}, check=False).returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"all by default: {', '.join(SEEDS)}")
    parser.add_argument("--seconds", type=int, default=300, help="for each target")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(SEEDS):
        parser.error(f"there is no target {', '.join(unknown)}")
    if failed := [target for target in arguments.targets or SEEDS if not fuzz(target, arguments.seconds)]:
        sys.exit(f"These failed, and their inputs are in fuzz/artifacts: {', '.join(failed)}")


if __name__ == "__main__":
    main()
