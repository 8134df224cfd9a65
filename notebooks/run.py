"""Execute the notebooks from top to bottom in this interpreter, and fail on any error."""

import argparse
import base64
import sys
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

FOLDER = Path(__file__).resolve().parent
IMAGES = FOLDER.parent / "docs" / "images"
CELL_SECONDS = 600


def execute(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    # With no folders to search, "python3" is this interpreter, whatever kernels are installed.
    specs = KernelSpecManager(kernel_dirs=[])
    kernel = AsyncKernelManager(kernel_spec_manager=specs, transport_encryption="auto")
    client = NotebookClient(notebook, kernel, timeout=CELL_SECONDS, record_timing=False)
    client.execute(cwd=path.parent, cleanup_kc=True)
    return notebook


def save(notebook: nbformat.NotebookNode, path: Path) -> None:
    """Write the outputs back. A cell whose metadata has `export` also gives its plot to `docs/`."""
    notebook.metadata.language_info.pop("version", None)
    nbformat.write(notebook, path)
    for cell in notebook.cells:
        if name := cell.metadata.get("export"):
            (plot,) = (out for out in cell.outputs if "image/png" in out.get("data", {}))
            (IMAGES / name).write_bytes(base64.b64decode(plot.data["image/png"]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="by default, all of them")
    parser.add_argument("--save", action="store_true", help="write the outputs back")
    options = parser.parse_args()
    paths = options.notebooks or sorted(FOLDER.glob("*.ipynb"))
    if missing := [path for path in paths if not path.is_file()]:
        parser.error(f"there is no notebook {missing[0]}")

    failed = False
    for path in paths:
        try:
            notebook = execute(path)
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            print(f"FAILED {path.name}\n{error}", file=sys.stderr)
            failed = True
            continue
        if options.save:
            save(notebook, path)
        print(f"ok {path.name}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
