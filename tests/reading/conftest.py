import pytest

from spiketheory import read_samples


@pytest.fixture
def read(tmp_path):
    """Reads a string, or a list of lines, as a file."""

    def read(content, encoding="utf-8", name="samples.csv", **options):
        (tmp_path / name).write_bytes("".join(content).encode(encoding))
        return read_samples(tmp_path / name, **options)

    return read
