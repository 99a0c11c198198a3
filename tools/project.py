"""What the measuring scripts share: paths, running commands, and the tables in docs/."""
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def run(*command, **options) -> str:
    """Runs a command in the project's root and returns its output. Stops the script if it fails."""
    options.setdefault("cwd", ROOT)
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True, **options)
    if done.returncode:
        sys.exit(f"{done.stdout}failed: {' '.join(map(str, command))}")
    return done.stdout


def need(*packages: str) -> None:
    subprocess.run([ROOT / "tools/need", *packages], check=True)


def build_directory(name: str) -> Path:
    directory = ROOT / "build" / name
    directory.mkdir(parents=True, exist_ok=True)
    return directory


def in_parallel(function, items) -> list:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def table(header: list, rows: list[list]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, ["---"] * len(header), *rows])


def publish(page: str, name: str, text: str) -> None:
    """Prints the text and, if the script was given --write, puts it between the page's markers of that name."""
    print(f"\n{text}\n", flush=True)
    if "--write" not in sys.argv:
        return
    path = ROOT / "docs" / page
    pattern = re.compile(rf"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    content, count = pattern.subn(lambda match: f"{match[1]}{text}\n{match[2]}", path.read_text())
    if count != 1:
        sys.exit(f"docs/{page} has no place for '{name}'")
    path.write_text(content)


def plot(script: Path, picture: Path) -> None:
    """Runs gnuplot where the picture goes and, if the script was given --write, copies it to docs/."""
    run("gnuplot", script, cwd=picture.parent)
    print("drew", picture.relative_to(ROOT))
    if "--write" in sys.argv:
        shutil.copy(picture, ROOT / "docs")
