"""Fixtures for all tests."""

from pathlib import Path

from hypothesis import settings
import pytest

import custom_components  # noqa: F401  Or the pytest plugin's package of that name wins.

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of reference data, which is not part of the repository."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference data in ../shared")
    return folder
