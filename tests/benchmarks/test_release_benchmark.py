import re


def test_each_measure_runs_and_holds(python, root):
    cafe = root / "ontologies" / "cafe.omn"
    namespace = re.search(r"Prefix: : <(.*)>", cafe.read_text(encoding="utf-8"))[1]
    output = python("release", "relations", cafe, "--property", namespace + "contains")
    assert "differences 0" in output and "triples 0" not in output
    assert "status 0" in python("release", "stream", cafe)
    assert "equivalent True, redundant links 0" in python("release", "steps", cafe)
    counts = re.findall(r" (\d+)", python("release", "diffs", cafe))
    assert len(counts) == 7 and all(0 < int(count) <= 40 for count in counts)
