"""Reading what a command prints, which has run for half a second."""

import pytest

import vc
from vc.algorithms.solution import Stopwatch
from vc.study.measuring.answer import Process
from vc.study.measuring.commands import read_answer
from vc.study.measuring.processes import ThreadTime
from vc.study.measuring.solver import Solver

ANY, DIGITS = r"(?P<size>\d+) (?P<seconds>\S+)", r"(?P<size>\d+) (?P<seconds>[\d.]+)"


def answer(pattern, printed):
    process = Process(0, Stopwatch(0.5, 0.5), ThreadTime())
    return read_answer(Solver("s", "command", [], "", pattern), printed, process)


@pytest.mark.parametrize(
    ("pattern", "printed", "seconds"),
    [
        (ANY, "3 1.5e-05", 1.5e-05),
        (DIGITS, "took 3 0.25.", 0.25),
        (r"(?P<size>\d+),(?P<seconds>[\d.]+),", "3,0.25,100", 0.25),
        (r"size (?P<size>\d+), time (?P<seconds>[\d.]+)", "size 3, time 0.25, done", 0.25),
        (ANY, "3 0.50", 0.5),
    ],
)
def test_a_time_is_read_whole(pattern, printed, seconds):
    found = answer(pattern, printed)
    assert (found.size, found.time.seconds, found.doubt) == (3, pytest.approx(seconds), "")


@pytest.mark.parametrize(
    ("printed", "doubt"),
    [
        ("0.00", "rounded too coarsely"),
        ("0.01", "rounded too coarsely"),
        ("50", "though it ran for 0.5 s; if that is another unit, set time_unit"),
        ("-0.25", "cannot be true"),
        ("1.23456e-12", "cannot be true"),
        ("nan", "cannot be true"),
    ],
)
def test_a_time_that_cannot_be_used_gives_way_to_ours(printed, doubt):
    found = answer(ANY, f"3 {printed}")
    assert (found.time.seconds, doubt in found.doubt) == (0.5, True)


@pytest.mark.parametrize("group", ["seconds", "arcs"])
@pytest.mark.parametrize("printed", ["0,25", "12,345", "1.234.567", "1'234", "12k", "0m0.25s"])
def test_no_locale_is_guessed(group, printed):
    with pytest.raises(vc.InputError, match=r"must be written as 12345, 0\.25 or 1\.5e-05"):
        answer(rf"(?P<size>\d) (?P<{group}>\S+)", f"3 {printed}")


@pytest.mark.parametrize(
    ("pattern", "printed", "whole"),
    [
        (DIGITS, "3 0,25", "0,25"),
        (DIGITS, "3 1.5e-05", "1.5e-05"),
        (r"(?P<size>\d+) (?P<arcs>\d+)", "3 12,345", "12,345"),
        (r"(?P<seconds>[\d.]+) s for (?P<size>\d+)", "0,25 s for 3", "0,25"),
    ],
)
def test_a_part_of_a_number_does_not_pass_for_the_whole(pattern, printed, whole):
    with pytest.raises(vc.InputError, match=f"matches only .* of '{whole}'"):
        answer(pattern, printed)


def test_a_word_is_no_counter_and_one_that_is_not_finite_gets_a_note():
    found = answer(r"(?P<size>\d) (?P<a>\S+) (?P<b>\S+) (?P<word>\S+)", "3 -nan -7 fast")
    assert (found.counters, found.note.partition(": ")[2]) == ({"b": -7}, "a is nan")


def test_a_size_is_a_whole_number():
    assert answer(r"(?P<size>\S+)", "3.0").size == 3
    with pytest.raises(vc.InputError, match="matches 'inf', which is no whole number"):
        answer(r"(?P<size>\S+)", "inf")
