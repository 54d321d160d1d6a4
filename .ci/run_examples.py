"""Runs the sh and python blocks of Markdown files, in order, in a scratch copy of the project."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "*.vo")


def commands(page: Path) -> list[list[str]]:
    """One command for each shell block, and one for all the Python, which may build on itself."""
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    # CI calls the make targets itself.
    shell = [re.sub(r"(?m)^make .*", "", code) for language, code in blocks if language == "sh"]
    python = "\n".join(code for language, code in blocks if language == "python")
    runs = [["bash", "-e", "-o", "pipefail", "-c", code] for code in shell if code.strip()]
    return runs + ([[sys.executable, "-c", python]] if python else [])


def main(pages: list[str]) -> int:
    ran = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        project = shutil.copytree(".", Path(scratch) / "project", ignore=NOT_COPIED)
        for page in pages:
            for command in commands(Path(page)):
                ended = subprocess.run(command, cwd=project, capture_output=True, text=True)
                ran += 1
                if ended.returncode:
                    failed += 1
                    print(f"{page}: exit {ended.returncode}\n{command[-1]}")
                    print(ended.stdout[-2000:], ended.stderr[-2000:])
    print(f"{ran} examples ran, {failed} failed")
    return 1 if failed or not ran else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
