"""Fixtures that both suites share."""

import os

import pytest
from hypothesis import HealthCheck, settings

import spiketheory

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def audit():
    return spiketheory.verify()


@pytest.fixture(scope="session")
def needs():
    """Skip a test that lacks an optional tool or file. In CI nothing may be missing."""

    def check(present, what):
        if not present:
            stop = pytest.fail if os.environ.get("SPIKETHEORY_REQUIRE_ALL") else pytest.skip
            stop(f"needs {what}")

    return check
