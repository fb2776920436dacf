import pytest

from chatbot.evaluation.comparison import paired_bootstrap


def bootstrap(first, second):
    return paired_bootstrap([(n, 1) for n in first], [(n, 1) for n in second], lambda sums: 100 * sums[0] / sums[1])


def test_identical_runs_do_not_differ():
    assert bootstrap([0, 1] * 50, [0, 1] * 50) == {"difference": 0, "low": 0, "high": 0, "p": 1}


def test_a_steady_gain_has_the_interval_that_theory_gives():
    # 20 gains in 100 have a standard error of 4 points.
    found = bootstrap([1] * 50 + [0] * 50, [1] * 70 + [0] * 30)
    assert (found["low"], found["difference"], found["high"]) == pytest.approx((12, 20, 28), abs=1.5)
    assert found["p"] < 0.01


def test_a_gain_among_as_many_losses_may_be_chance():
    found = bootstrap([1] * 10 + [0] * 90, [0] * 89 + [1] * 11)
    assert found["low"] < 0 < found["difference"] < found["high"]
    assert found["p"] > 0.5
