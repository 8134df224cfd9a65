import threading

from spiketheory.cli.output import progress_bar


def test_a_terminal_gets_a_moving_bar_with_no_thread_so_that_workers_can_fork(monkeypatch, capsys):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    before = set(threading.enumerate())
    with progress_bar("Counting") as advance:
        for done in range(1, 5001):
            advance(done, 5000)
        assert set(threading.enumerate()) <= before
    drawn = capsys.readouterr().err
    assert "2500/5000" in drawn
    assert drawn.count("Counting") < 110


def test_a_log_gets_four_lines(monkeypatch, capsys):
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    with progress_bar("Counting") as advance:
        for done in range(1, 264):
            advance(done, 263)
    assert capsys.readouterr().err.splitlines() == [f"Counting: {x}%" for x in (25, 50, 75, 100)]
