"""What `guarantee` must certify, and what it must not."""

import pytest

import spiketheory


@pytest.fixture(scope="module")
def rows():
    return spiketheory.sharpness().rows


@pytest.mark.parametrize(
    ("scheme", "separation", "dynamic_range", "radius"),
    [
        ("adaptive", "1.75", 1, "0.1835"),
        ("adaptive", "4.0", 6, "0.1835"),
        ("adaptive", "3.1", 1, "0.4"),
        ("fixed", "2.7", 1, "0.5"),
        ("fixed", "6.0", 6, "0.5"),
    ],
)
def test_certified_where_the_paper_does_not_apply(scheme, separation, dynamic_range, radius):
    result = spiketheory.guarantee(scheme, separation, dynamic_range, radius)
    assert result.certified and result.rate < 1 and not result.paper_applies


def test_no_certificate_where_search_finds_an_expanding_step(rows):
    assert "1.1," in rows[0].setting
    assert rows[0].floor > 1.1 and rows[0].certified is None


def test_no_search_beats_a_certified_bound_and_none_is_worse_than_a_valid_printed_one(rows):
    for row in rows[1:]:
        assert row.certified / 2 < row.floor <= row.certified, row
        assert row.printed is None or row.certified < row.printed or row.printed < row.floor, row


def test_the_packing_comes_close_to_each_certified_rate(rows):
    rates = [row for row in rows[1:] if row.quantity.endswith("rate")]
    assert len({row.setting.split()[0] for row in rates}) == 4
    for row in rates:
        assert 0.85 * row.certified < row.packing <= row.floor, row


def test_search_beats_the_printed_third_constant_and_no_other(rows):
    beaten = [
        (row.quantity, row.setting) for row in rows if row.printed and row.printed < row.floor
    ]
    assert beaten == [("C3", "α = 16.5, β = α/4")]
