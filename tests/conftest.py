import os
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from gtf_ref.cli import gtf
from tests.support import require

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    """The folder with Mondial, Chinook and DBLP, which are not part of the repository."""
    folder = Path(os.environ.get("GTF_DATA", Path(__file__).parents[2] / "shared" / "data"))
    require(folder.is_dir(), f"no real data at {folder}; set GTF_DATA")
    return folder


@pytest.fixture
def run_gtf():
    def run(*arguments, input=None):
        return CliRunner().invoke(gtf, list(map(str, arguments)), input, catch_exceptions=False)

    return run
