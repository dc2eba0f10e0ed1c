"""The project works once installed outside its checkout. This needs a package index, so it runs in CI or on request."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.support.clients import walk_the_demo
from tests.support.processes import absent
from tests.support.servers import Site

ROOT = Path(__file__).parent.parent
pytestmark = [pytest.mark.install, pytest.mark.timeout(900)]


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def pip(python, *words):
    run(sys.executable, "-m", "pip", "--python", python, *words)


@pytest.fixture(scope="module")
def python(request, tmp_path_factory):
    """An environment of its own. Both ways of installing share it, so that dependencies are fetched once."""
    if not os.environ.get("CI") and "install" not in request.config.option.markexpr:
        pytest.skip("installs from a package index; ask for it with: pytest -m install")
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    return folder / "bin" / "python"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_demo_works_when_installed_from(source, python, tmp_path, new_page):
    if source == "wheel":
        pip(python, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        [target] = tmp_path.glob("*.whl")
    else:
        if not shutil.which("git"):
            absent("git")
        target = f"git+{ROOT.as_uri()}"
    pins = [f"--constraint={file}" for file in ROOT.glob("constraints.txt")]
    pip(python, "uninstall", "--yes", "structural-grader")
    pip(python, "install", "--no-compile", *pins, target)
    with Site(tmp_path, [python.with_name("grader")], PYTHONPATH="").web("demo") as demo:
        walk_the_demo(demo, new_page)
