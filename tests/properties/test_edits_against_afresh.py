from collections import Counter

import pytest
from random_edits import SUBJECTS, run_edits, subject_of


@pytest.mark.parametrize("subject", SUBJECTS, ids=[each.__name__ for each in SUBJECTS])
def test_each_step_is_as_if_reasoned_afresh(subject):
    tally = Counter()
    for seed in [seed for seed in range(60) if subject_of(seed) is subject][:8]:
        run_edits(seed, tally)
    assert tally["steps"] > 200
    assert tally["resumed"] > tally["steps"] / 5 and tally["fragments"] > tally["steps"] / 20
