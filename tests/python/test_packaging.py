"""What pip makes of the checkout, beyond the installation that the other suites run on."""

import importlib.metadata
import subprocess
import sys

import tomllib
from helpers import ROOT, run_ledtwin


def test_the_package_is_typed_and_has_the_program_s_version() -> None:
    package = importlib.metadata.distribution("ledtwin")
    assert package.version in run_ledtwin("--version").split()
    assert {"py.typed", "_native.pyi"} <= {file.name for file in package.files or []}


def test_the_python_folder_installs_the_same_package() -> None:
    root, inner = (
        tomllib.loads((folder / "pyproject.toml").read_text())["build-system"]["requires"]
        for folder in (ROOT, ROOT / "python")
    )
    assert root == inner
    pip = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--no-index"]
    said = subprocess.check_output([*pip, "--no-build-isolation", ROOT / "python"], text=True)
    assert f"Would install ledtwin-{importlib.metadata.version('ledtwin')}" in said
