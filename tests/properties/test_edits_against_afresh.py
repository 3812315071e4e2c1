from collections import Counter

import pytest
from random_edits import SUBJECTS, run_edits


@pytest.mark.parametrize("first", range(len(SUBJECTS)), ids=[each.__name__ for each in SUBJECTS])
def test_each_step_is_as_if_reasoned_afresh(first):
    tally = Counter()
    for seed in range(first, 40, len(SUBJECTS)):
        run_edits(seed, tally)
    assert tally["steps"] > 250
    assert tally["resumed"] > tally["steps"] / 5 and tally["fragments"] > tally["steps"] / 20
