"""Run the `python` and `sh` blocks of Markdown pages, each page in order in an empty folder.

A `bash` block needs the checkout, and `.ci/run` runs its commands itself.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

RUNNERS = {"python": [sys.executable, "-c"], "sh": ["sh", "-e", "-c"]}


def run_page(page: Path) -> bool:
    blocks = re.findall(r"^```(python|sh)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    with tempfile.TemporaryDirectory() as folder:
        for language, code in blocks:
            done = subprocess.run([*RUNNERS[language], code], cwd=folder, capture_output=True)
            if done.returncode:
                print(f"FAILED in {page.name}:\n{code}\n{(done.stdout + done.stderr).decode()}")
                return False
    print(f"ok {page.name}: {len(blocks)} blocks", flush=True)
    return True


if __name__ == "__main__":
    results = [run_page(Path(page)) for page in sys.argv[1:]]
    sys.exit(not all(results))
