from functools import cache, lru_cache

from phonology.web.memos import MemoBudget, find_memos


def filled(entries, times=1):
    memo = lru_cache(1_000)(str)
    use(memo, entries, times)
    return memo


def use(memo, entries, times=1):
    for number in [*range(entries)] * times:
        memo(number)


def sizes(*memos):
    return [memo.cache_info().currsize for memo in memos]


def test_memos_within_the_budget_are_left_alone():
    memos = filled(50), filled(50)
    MemoBudget(memos, 100).enforce()
    assert sizes(*memos) == [50, 50]


def test_past_the_budget_those_that_served_least_are_emptied_until_there_is_room():
    memos = filled(40, times=9), filled(15), filled(35, times=5), filled(15, times=2)
    MemoBudget(memos, 100).enforce()
    assert sizes(*memos) == [40, 0, 35, 0]


def test_a_memo_is_not_kept_for_the_work_of_long_ago():
    old, new = filled(60, times=50), filled(60, times=2)
    budget = MemoBudget([old, new], 100)
    budget.enforce()
    assert sizes(old, new) == [60, 0]
    use(new, 60, times=2)
    budget.enforce()
    assert sizes(old, new) == [0, 60]


def test_tables_that_are_loaded_once_are_not_among_the_memos():
    memo, table, few_tables = lru_cache(1_000)(str), cache(str), lru_cache(4)(str)
    found = find_memos()
    assert [one in found for one in (memo, table, few_tables)] == [True, False, False]
