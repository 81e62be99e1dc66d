import random

from insep_reasoner.minimising import minimal_subset


def test_the_result_suffices_and_no_item_can_go():
    for seed in range(200):
        rng = random.Random(seed)
        ways = [set(rng.sample(range(20), rng.randint(0, 6))) for _ in range(3)]

        def suffices(kept, ways=ways):
            return any(way <= set(kept) for way in ways)

        kept = minimal_subset(range(20), suffices)
        assert suffices(kept)
        assert not any(suffices(set(kept) - {item}) for item in kept)


def test_earlier_items_go_first():
    assert minimal_subset("abc", bool) == ["c"]


def test_few_items_of_many_take_few_tests():
    tests = []

    def suffices(kept):
        tests.append(len(kept))
        return {3, 700} <= set(kept)

    assert minimal_subset(range(1024), suffices) == [3, 700]
    assert len(tests) <= 4 * 10 + 4
