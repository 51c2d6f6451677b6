"""The build backend for `pip install ./python`: the usual one, run in the checkout's root."""

import os
from pathlib import Path

from scikit_build_core.build import *  # noqa: F403

os.chdir(Path(__file__).resolve().parents[1])
