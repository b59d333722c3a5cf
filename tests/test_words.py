from fractions import Fraction

from tdsp_core.words import number, percent


def test_only_all_is_100_percent_and_only_none_is_0():
    shares = (0, 1e-5, 2 / 3, 0.99999, 1)
    assert [percent(share) for share in shares] == ["0%", "<0.1%", "66.7%", "99.9%", "100%"]
    assert [percent(share, 0) for share in shares] == ["0%", "<1%", "67%", "99%", "100%"]


def test_a_proved_share_is_never_overstated():
    assert percent(Fraction(2, 3), round_down=True) == "66.6%"
    assert percent(1 - Fraction(1, 10**30), round_down=True) == "99.9%"


def test_scores_of_any_size_are_short():
    assert list(map(number, (28 / 3, 2264.4, 5.174e9, 9.999e11))) == ["9.333", "2,264", "5.17×10⁹", "1.00×10¹²"]
