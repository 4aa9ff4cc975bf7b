import pytest

from tests.journal.household import new_journal


@pytest.fixture
def journal(tmp_path):
    return new_journal(tmp_path)
