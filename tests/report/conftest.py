from dataclasses import replace

import pytest

from spiketheory import write_report
from spiketheory.audit.results import Audit


@pytest.fixture(scope="session")
def page_file(audit, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    write_report(path, audit=audit)
    return path


@pytest.fixture
def altered(audit):
    """The audit with some fields of one result's claim and evidence replaced."""

    def alter(id, claim=None, evidence=None):
        result = replace(
            audit[id],
            claim=replace(audit[id].claim, **claim or {}),
            evidence=replace(audit[id].evidence, **evidence or {}),
        )
        results = {**audit.results, id: result}
        return Audit(results, results)

    return alter
